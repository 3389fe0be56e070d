package io.tillwire.conformance;

import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import jpos.JposException;

/** Judges paper, displays and cards by comparing two ways of getting a result on a simulator. */
final class Looks<C extends Control> {
  /** What to do with a new, enabled device. */
  interface Script<C> {
    void play(C control) throws JposException;
  }

  private final Trial trial;
  private final Checks<C> checks;

  Looks(Trial trial, Checks<C> checks) {
    this.trial = trial;
    this.checks = checks;
  }

  void same(String claim, Script<C> tried, Script<C> model) throws JposException {
    compare(claim, tried, model, true);
  }

  void different(String claim, Script<C> tried, Script<C> model) throws JposException {
    compare(claim, tried, model, false);
  }

  /** Puts the device's present picture in the report, if there is one. */
  void sample(String caption) {
    picture().ifPresent(picture -> trial.evidence().picture(caption, picture));
  }

  private void compare(String claim, Script<C> tried, Script<C> model, boolean alike)
      throws JposException {
    trial.putBack();
    int earlierLines = trial.evidence().lines().size();
    BufferedImage modelPicture = play("for comparison", model, false);
    BufferedImage actual = play("the calls in question", tried, false);
    if (areEqual(actual, modelPicture) != alike) {
      // A device may lag behind its service, so look again with time to spare.
      trial.putBack();
      trial.evidence().keepFirst(earlierLines);
      modelPicture = play("for comparison", model, true);
      actual = play("the calls in question", tried, true);
    }
    if (areEqual(actual, modelPicture) != alike) {
      trial.evidence().picture(alike ? "Expected" : "Should differ from", modelPicture);
      trial.evidence().picture("Actual", actual);
      throw Verdict.deviation(
          claim, alike ? "The two pictures differ" : "The two pictures are the same");
    }
  }

  private BufferedImage play(String purpose, Script<C> script, boolean patiently)
      throws JposException {
    trial.putBack();
    if (!trial.subject().bench().renew()) {
      throw Verdict.skip("Needs a simulated device, to compare what it shows.");
    }
    trial.evidence().remark(purpose + ", on a new simulated device:");
    script.play(checks.enabled());
    if (patiently) {
      trial.letSettle();
    }
    return picture().orElseThrow(() -> Verdict.skip("The bench has no picture of this device."));
  }

  private Optional<BufferedImage> picture() {
    return trial.subject().bench().picture(trial.subject().category().name());
  }

  private static boolean areEqual(BufferedImage a, BufferedImage b) {
    return a.getWidth() == b.getWidth()
        && a.getHeight() == b.getHeight()
        && IntStream.range(0, a.getHeight())
            .allMatch(y -> Objects.deepEquals(row(a, y), row(b, y)));
  }

  private static Object row(BufferedImage image, int y) {
    return image.getRaster().getDataElements(0, y, image.getWidth(), 1, null);
  }
}
