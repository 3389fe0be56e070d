package io.tillwire.sim.winpos;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One numbered form of a roll, or one validation slip, at a moment. Equality leaves out {@link
 * #blankLinesAbove}, because one command set feeds before a line and the other after it.
 */
public final class Form {
  private final int number;
  private final List<PrintedLine> lines;
  private final int blankLinesAbove;
  private final int stamps;
  private final boolean cut;
  private final boolean finished;

  Form(int number, List<PrintedLine> rows, int stamps, boolean cut, boolean finished) {
    int end = rows.size();
    while (end > 0 && rows.get(end - 1).text().isEmpty()) {
      end--;
    }
    int start = 0;
    while (start < end && rows.get(start).text().isEmpty()) {
      start++;
    }
    this.number = number;
    this.stamps = stamps;
    this.cut = cut;
    this.finished = finished;
    lines = Collections.unmodifiableList(new ArrayList<>(rows.subList(start, end)));
    blankLinesAbove = start;
  }

  /** Counts from 1 along the roll. */
  public int number() {
    return number;
  }

  /** From the first printed line to the last, with the blank ones between. */
  public List<PrintedLine> lines() {
    return lines;
  }

  /** The text of each of {@link #lines}. */
  public List<String> text() {
    return lines.stream().map(PrintedLine::text).collect(Collectors.toList());
  }

  public int blankLinesAbove() {
    return blankLinesAbove;
  }

  public boolean isStamped() {
    return stamps > 0;
  }

  public int stampCount() {
    return stamps;
  }

  public boolean isCut() {
    return cut;
  }

  /** Whether a page-end command closed it, rather than a hand, a paper change or an overrun. */
  public boolean isFinished() {
    return finished;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Form)) {
      return false;
    }
    Form form = (Form) other;
    return number == form.number
        && lines.equals(form.lines)
        && stamps == form.stamps
        && cut == form.cut
        && finished == form.finished;
  }

  @Override
  public int hashCode() {
    return Objects.hash(number, lines, stamps, cut, finished);
  }

  @Override
  public String toString() {
    return "form "
        + number
        + " "
        + lines
        + " stamps "
        + stamps
        + (cut ? " cut" : "")
        + (finished ? " finished" : "");
  }
}
