package io.tillwire.config.xml;

import io.tillwire.settings.Spelling;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the elements of a file in one pass, noting each flaw and going on. */
final class Scanner {
  static final int MAX_DEPTH = 32;
  private static final List<String> LEAVES =
      Arrays.asList("creation", "vendor", "jpos", "product", "prop");
  private static final Pattern INNER_ENTITY =
      Pattern.compile("<!ENTITY\\s+([^\\s%\"']+)\\s+([\"'])");

  final List<Tag> topLevel = new ArrayList<>();
  final List<Tag> entries = new ArrayList<>();

  /** Zero if there is no DOCTYPE. */
  int doctypeLine;

  private final Source source;
  private final String text;
  private final References references;
  private final Deque<Tag> open = new ArrayDeque<>();
  private int at;
  private int lastTagEnd;

  Scanner(Source source) {
    this.source = source;
    text = source.units;
    references = new References(source);
  }

  void scan() throws IOException {
    while (at < text.length()) {
      if (text.startsWith("<!--", at)) {
        comment();
      } else if (text.startsWith("<![CDATA[", at)) {
        skipPast("]]>", "a CDATA section");
      } else if (text.startsWith("<?", at)) {
        instruction();
      } else if (text.startsWith("<!", at)) {
        declaration();
      } else if (text.startsWith("</", at)) {
        endTag();
      } else if (text.charAt(at) == '<'
          && at + 1 < text.length()
          && Character.isLetter(text.charAt(at + 1))) {
        startTag();
      } else {
        content();
      }
    }
    while (!open.isEmpty()) {
      open.getFirst().cutShort = true;
      abandon();
    }
  }

  private void comment() {
    int start = at;
    at += "<!--".length();
    if (skipPast("-->", "a comment")
        && text.indexOf("--", start + "<!--".length()) < at - "-->".length()) {
      source.flaw(start, "a comment may not hold two hyphens in a row, nor another comment");
    }
  }

  private void instruction() {
    if (at > 0 && text.regionMatches(true, at, "<?xml ", 0, "<?xml ".length())) {
      source.flaw(
          at,
          "the XML declaration must be the first thing in the file; remove the blank lines, spaces or comments before it");
    }
    skipPast(">", "a <? instruction");
  }

  /** A DOCTYPE as far as its [, or one declaration inside it. */
  private void declaration() {
    if (text.startsWith("<!DOCTYPE", at)) {
      doctypeLine = source.line(at);
    }
    Matcher entity = INNER_ENTITY.matcher(text).region(at, text.length());
    if (entity.lookingAt()) {
      int end = text.indexOf(entity.group(2), entity.end());
      references.declare(
          source.text(entity.start(1), entity.end(1)),
          source.text(entity.end(), Math.max(end, entity.end())));
    }
    while (at < text.length() && text.charAt(at) != '>' && text.charAt(at) != '[') {
      char c = text.charAt(at++);
      if (c == '"' || c == '\'') {
        skipPast(String.valueOf(c), "a quotation");
      }
    }
    at++;
  }

  private void content() throws IOException {
    int start = at;
    int next = text.indexOf('<', at + 1);
    at = next < 0 ? text.length() : next;
    String content = references.value(start, at).trim();
    Tag parent = open.peek();
    int first = start;
    while (first < at - 1 && text.charAt(first) <= ' ') {
      first++;
    }
    if (content.contains("<")) {
      source.flaw(first, "a < begins no tag, or an entity holds tags, which are not read");
    }
    if (parent != null) {
      parent.hasWhitespace = true;
      parent.hasText |= !content.isEmpty();
    } else if (!content.isEmpty() && !(doctypeLine > 0 && topLevel.isEmpty())) {
      source.flaw(first, "there is text outside <JposEntries>");
    }
  }

  private void startTag() throws IOException {
    TagReader reader = new TagReader(source, references, at);
    Tag tag = reader.read();
    at = reader.position();
    if (!open.isEmpty() && LEAVES.contains(open.getFirst().name())) {
      abandon();
    }
    if (tag.is("JposEntry")) {
      while (open.stream().anyMatch(each -> each.is("JposEntry"))) {
        abandon();
      }
      entries.add(tag);
    }
    if (open.isEmpty() && !topLevel.isEmpty()) {
      source.flaw(
          tag.start,
          "<"
              + tag.name()
              + "> stands after the end of <"
              + topLevel.get(0).name()
              + ">; move it inside");
    }
    (open.isEmpty() ? topLevel : open.getFirst().children).add(tag);
    lastTagEnd = at;
    tag.end = at;
    if (open.size() == MAX_DEPTH) {
      throw new IOException(
          "at line " + tag.line() + " its elements nest deeper than the limit of " + MAX_DEPTH);
    }
    if (!tag.selfClosed) {
      open.push(tag);
    }
  }

  private void endTag() {
    int start = at;
    if (!skipPast(">", "an end tag")) {
      return;
    }
    String name = source.text(start + 2, at - 1).trim();
    if (open.stream().noneMatch(tag -> tag.name().equalsIgnoreCase(name))) {
      source.flaw(start, "the end tag " + Spelling.quote(name) + " closes nothing");
      return;
    }
    while (!open.getFirst().name().equalsIgnoreCase(name)) {
      abandon();
    }
    Tag tag = open.pop();
    if (!tag.name().equals(name)) {
      source.flaw(start, "</" + name + "> must be spelt as <" + tag.name() + "> is");
    }
    tag.endTagStart = start;
    tag.end = at;
    lastTagEnd = at;
  }

  private void abandon() {
    Tag tag = open.pop();
    tag.end = lastTagEnd;
    tag.hasWhitespace = false;
    source.flaw(
        tag.start,
        "<"
            + tag.name()
            + "> is not closed; "
            + (LEAVES.contains(tag.name()) ? "end it with />" : "add </" + tag.name() + ">"));
  }

  private boolean skipPast(String end, String what) {
    int found = text.indexOf(end, at);
    if (found < 0) {
      source.flaw(at, what + " begins here and never ends");
    }
    at = found < 0 ? text.length() : found + end.length();
    return found >= 0;
  }
}
