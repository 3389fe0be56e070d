package io.tillwire.conformance;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import jpos.JposException;

/** Judges paper, displays and cards by comparing two ways of getting a result on a simulator. */
final class Looks<C extends Control> {
  static final String ACTUAL = "Actual";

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
    BufferedImage modelPicture = play(model, false);
    BufferedImage actual = play(tried, false);
    if (areEqual(actual, modelPicture) != alike) {
      // A device may lag behind its service, so look again with time to spare.
      modelPicture = play(model, true);
      actual = play(tried, true);
    }
    if (areEqual(actual, modelPicture) != alike) {
      trial.evidence().picture(alike ? "Expected" : "Should differ from", modelPicture);
      trial.evidence().picture(ACTUAL, actual);
      throw Verdict.deviation(
          claim, alike ? "The two pictures differ" : "The two pictures are the same");
    }
    if (trial.evidence().pngs().isEmpty()) {
      trial.evidence().picture(ACTUAL, actual);
    }
  }

  private BufferedImage play(Script<C> script, boolean patiently) throws JposException {
    trial.putBack();
    if (!trial.subject().bench().renew()) {
      throw Verdict.skip("Needs a simulated device, to compare what it shows.");
    }
    trial.evidence().remark("on a new simulated device:");
    script.play(checks.enabled());
    if (patiently) {
      trial.watchQuietly(() -> false);
    }
    return picture().orElseThrow(() -> Verdict.skip("The bench has no picture of this device."));
  }

  private Optional<BufferedImage> picture() {
    return trial.subject().bench().picture(trial.subject().category().name());
  }

  private static boolean areEqual(BufferedImage a, BufferedImage b) {
    return a.getWidth() == b.getWidth() && Arrays.equals(pixels(a), pixels(b));
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
