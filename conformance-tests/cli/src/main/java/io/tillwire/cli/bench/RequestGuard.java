package io.tillwire.cli.bench;

import com.sun.net.httpserver.Headers;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Keeps other web sites out: by their origin, and by a name of theirs that resolves to us. */
final class RequestGuard {
  private static final Pattern ADDRESS =
      Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+\\]");

  private final Set<String> hostNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  RequestGuard(List<String> allowedHostNames) {
    hostNames.add("localhost");
    hostNames.addAll(allowedHostNames);
  }

  /** Why the request is refused, if it is. Programs send no origin, and are let in. */
  Optional<String> refusal(Headers headers) {
    String host = Objects.toString(headers.getFirst("Host"), "").toLowerCase(Locale.ROOT);
    String name = host.replaceFirst(":[0-9]+$", "");
    if (!hostNames.contains(name) && !ADDRESS.matcher(name).matches()) {
      return Optional.of(
          "The host name \"" + name + "\" is not allowed; use an address, or add --allow-host");
    }
    String origin = headers.getFirst("Origin");
    String site = Objects.toString(headers.getFirst("Sec-Fetch-Site"), "none");
    boolean followedLink = "document".equals(headers.getFirst("Sec-Fetch-Dest"));
    if ((origin != null && !origin.equalsIgnoreCase("http://" + host))
        || (site.endsWith("-site") && !followedLink)) {
      return Optional.of("Requests from other origins are refused");
    }
    return Optional.empty();
  }
}
