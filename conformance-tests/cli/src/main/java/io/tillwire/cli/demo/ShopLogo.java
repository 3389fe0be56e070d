package io.tillwire.cli.demo;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** The demo shop's logo, drawn from shapes so that it needs no font. */
final class ShopLogo {
  private ShopLogo() {}

  static Path write(Path folder) throws IOException {
    BufferedImage image = new BufferedImage(168, 112, BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setColor(Color.BLACK);
    pen.fillRect(14, 40, 140, 66);
    pen.fillRect(0, 104, 168, 5);
    pen.setColor(Color.WHITE);
    pen.fillRect(19, 40, 130, 64);
    pen.setColor(Color.BLACK);
    pen.fillRect(108, 62, 30, 44);
    pen.fillRect(30, 62, 66, 30);
    pen.fillRoundRect(10, 0, 148, 10, 8, 8);
    for (int stripe = 0; stripe < 7; stripe++) {
      pen.setColor(Color.BLACK);
      awning(pen, stripe, 0);
      if (stripe % 2 == 1) {
        pen.setColor(Color.WHITE);
        awning(pen, stripe, 2);
      }
    }
    pen.setColor(Color.WHITE);
    pen.fillRect(34, 66, 27, 22);
    pen.fillRect(65, 66, 27, 22);
    pen.fillOval(112, 82, 6, 6);
    pen.dispose();
    Path file = folder.resolve("logo.png");
    try (OutputStream png = Files.newOutputStream(file)) {
      ImageIO.write(image, "png", png);
    }
    return file;
  }

  private static void awning(Graphics2D pen, int stripe, int inset) {
    int top = 14 + 20 * stripe;
    int bottom = 24 * stripe;
    pen.fillPolygon(
        new int[] {top + inset, top + 20 - inset, bottom + 24 - inset, bottom + inset},
        new int[] {8 + inset, 8 + inset, 41, 41},
        4);
    pen.fillOval(bottom + inset, 28 + inset, 24 - 2 * inset, 24 - 2 * inset);
  }
}
