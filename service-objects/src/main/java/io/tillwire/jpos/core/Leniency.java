package io.tillwire.jpos.core;

import io.tillwire.settings.CommonSettings;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import jpos.JposException;

/**
 * Decides between the standard's refusal and what real applications need: the {@code strict}
 * setting.
 */
public final class Leniency {
  private static final Logger LOG = Logger.getLogger(Leniency.class.getName());
  private static final int MAX_REMEMBERED = 200;

  /**
   * What has been logged for a port. It outlives a service, as many applications open one per
   * receipt.
   */
  private static final class Logged {
    final Set<String> messages = ConcurrentHashMap.newKeySet();
  }

  private final String logicalName;
  private final boolean strict;
  private final Logged logged;

  Leniency(ServiceContext context) {
    logicalName = context.logicalName();
    strict = context.settings().get(CommonSettings.STRICT);
    logged = context.port().memory(Logged.class, Logged::new);
  }

  public boolean isStrict() {
    return strict;
  }

  /** Throws {@code E_ILLEGAL} if strict; otherwise logs, once, what is done instead. */
  public void allow(String problem, String instead) throws JposException {
    allow(Errors.illegal(problem), instead);
  }

  public void allow(JposException refusal, String instead) throws JposException {
    if (strict) {
      throw refusal;
    }
    note(refusal.getMessage() + "; " + instead);
  }

  /** Logs a message once. */
  public void note(String message) {
    if (logged.messages.size() >= MAX_REMEMBERED) {
      logged.messages.clear();
    }
    String line = logicalName + ": " + message;
    if (logged.messages.add(line)) {
      LOG.warning(line);
    }
  }
}
