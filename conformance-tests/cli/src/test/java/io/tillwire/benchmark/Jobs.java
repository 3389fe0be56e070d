package io.tillwire.benchmark;

import io.tillwire.e2e.thermal.Samples;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The benchmark's jobs, at any multiple of their size. */
final class Jobs {
  static final String PROFILE = "cashino-kp628e";
  static final String USUAL_POLLING = "pollMillis=200";
  static final String NO_POLLING = "pollMillis=600000";

  private Jobs() {}

  /** The lines repeat; the bar code and the cut come once. */
  static List<String> receipt(int scale) {
    List<String> once = Samples.receipt();
    List<String> calls = new ArrayList<>();
    for (int i = 0; i < scale; i++) {
      calls.addAll(once.subList(0, once.size() - 1));
    }
    calls.add(once.get(once.size() - 1));
    return calls;
  }

  static List<String> receiptUnderStoredLogo() {
    return Stream.concat(Stream.of("\033|1B"), receipt(1).stream()).toList();
  }

  static BufferedImage logo(int scale) throws IOException {
    BufferedImage once = ImageIO.read(new ByteArrayInputStream(Samples.logo()));
    BufferedImage stack =
        new BufferedImage(once.getWidth(), scale * once.getHeight(), once.getType());
    Graphics2D canvas = stack.createGraphics();
    for (int i = 0; i < scale; i++) {
      canvas.drawImage(once, 0, i * once.getHeight(), null);
    }
    canvas.dispose();
    return stack;
  }
}
