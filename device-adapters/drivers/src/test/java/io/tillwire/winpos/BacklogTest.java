package io.tillwire.winpos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogTest {
  private final Backlog backlog = new Backlog();

  @Test
  void aStepWaitsOnceFortySecondsOfWorkAreAhead() {
    assertThat(backlog.reserve(600_000, 30)).isZero();
    assertThat(backlog.reserve(334, 30)).isBetween(500_000, 560_335);
  }

  @Test
  void displayRowsTakeAtMostAQuarterOfTheBufferWhilePrintingIsAhead() {
    assertThat(IntStream.range(0, 100).filter(frame -> backlog.admitsRows(128)).count())
        .isEqualTo(100);
    backlog.reserve(600_000, 30);
    assertThat(IntStream.range(0, 100).filter(frame -> backlog.admitsRows(128)).count())
        .isEqualTo(16);
  }
}
