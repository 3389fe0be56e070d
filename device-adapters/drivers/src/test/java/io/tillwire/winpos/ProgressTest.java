package io.tillwire.winpos;

import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.device.DeviceException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final Step TEXT =
      Step.line(Step.ROLLS, List.of(Glyph.of('A', Glyph.ANY_SET, false)));
  private static final Step BLANK = Step.line(Step.ROLLS, List.of());

  /**
   * The first step of a retry, when the form was fed out by hand after the request's first step.
   */
  private static Optional<Step> afterNewRolls(Step... request) throws DeviceException {
    FormPosition position = new FormPosition();
    Progress progress = new Progress(List.of(request), List.of(), Fixtures.settings());
    progress.begin(progress.plan(position).orElseThrow(), Status.UNKNOWN, position).outcome =
        Delivery.Outcome.DONE;
    progress.collect();
    position.endByHand();
    progress.resume(position);
    return progress.plan(position);
  }

  @Test
  void aFormThatLackedOnlyItsClosingFeedsIsNotPrintedAgain() throws DeviceException {
    assertThat(afterNewRolls(TEXT, BLANK, BLANK, Step.PAGE_END)).isEmpty();
    assertThat(afterNewRolls(TEXT, BLANK, Step.CUT)).isEmpty();
  }

  @Test
  void aFormThatLackedTextIsPrintedAgainFromItsTop() throws DeviceException {
    assertThat(afterNewRolls(TEXT, BLANK, TEXT, Step.PAGE_END)).contains(TEXT);
  }
}
