package io.tillwire.sim.thermal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Column, raster, downloaded and stored images. What passes the right edge is lost. */
final class ImageCommands {
  private static final int STORED_HEADER_BYTES = 4;

  private final Machine machine;
  private @Nullable PrintedImage raster;
  private int nextRow;

  ImageCommands(Machine machine) {
    this.machine = machine;
  }

  /** ESC *. It only fills the line buffer. */
  void columns(Frame command) {
    int mode = command.at(2);
    Violation.unless((mode & ~0x21) == 0, "m is " + mode + ", not 0, 1, 32 or 33");
    int columns = Violation.inRange("the number of columns", command.word(3), 1, 1023);
    int scaleX = command.flag(2) ? 1 : 2;
    int room = machine.roomDots();
    int fitting = Math.min(columns, room / scaleX);
    if (fitting > 0) {
      Dots dots = Dots.ofColumns(command.from(5), fitting, mode < 32 ? 1 : 3);
      machine.add(new PrintedImage(dots, scaleX, mode < 32 ? 3 : 1));
    }
    Machine.requireFit("image", columns * scaleX, room);
  }

  /** The header of GS v 0. */
  void beginRaster(Frame command) {
    raster = null;
    machine.requireLineStart();
    int mode = command.choice(3, 3);
    int width = 8 * Violation.inRange("the bytes in a row", command.word(4), 1, 0xFFFF);
    int rows = Violation.inRange("the number of rows", command.word(6), 1, 0xFFFF);
    int room = machine.roomDots();
    PrintedImage image = scaled(new Dots(Math.min(width, machine.model.widthDots), rows), mode);
    raster = image.at(machine.placeBlock(image.width()), 0);
    nextRow = 0;
    // Rows come in whole bytes, so their last one may be padding.
    Machine.requireFit("image", width * (1 + (mode & 1)), (room + 7) / 8 * 8);
  }

  void rasterRow(Frame row) {
    if (raster != null) {
      raster.setRow(nextRow, row.bytes);
      PrintedImage strip = raster.row(nextRow++);
      machine.mechanism.print(new Band(Collections.singletonList(strip), "", strip.height()));
    }
  }

  /** GS *. Its limits are in units of 8 dots. The image shares its memory with user glyphs. */
  void download(Frame command, int maxWidth, int maxHeight, int maxArea) {
    int width = command.ranged(2, "the width", 1, maxWidth);
    int height = command.ranged(3, "the height", 1, maxHeight);
    Violation.inRange("width times height", width * height, 1, maxArea);
    machine.modes.downloadedImage = Dots.ofColumns(command.from(4), width * 8, height);
    machine.modes.userGlyphs.clear();
  }

  /** GS /. */
  void printDownloaded(int mode) {
    Dots image = machine.modes.downloadedImage;
    if (image == null) {
      throw new Violation("no image is defined; GS * is undone by ESC @, ESC & and power loss");
    }
    print(scaled(image, mode));
  }

  /** FS q. It replaces every stored image, and restarts the printer. */
  void store(Frame command, int flashBytes) {
    machine.requireLineStart();
    List<Dots> images = new ArrayList<>();
    int index = 3;
    for (int left = command.ranged(2, "the number of images", 1, 255); left > 0; left--) {
      int width = Violation.inRange("the width", command.word(index), 1, 1023);
      int height = Violation.inRange("the height", command.word(index + 2), 1, 288);
      int start = index + STORED_HEADER_BYTES;
      index = start + width * height * 8;
      Violation.inRange("the stored size in bytes", index - 3, 1, flashBytes);
      images.add(Dots.ofColumns(command.slice(start, index - start), width * 8, height));
    }
    machine.flashImages = images;
    machine.flashWrites++;
    machine.outside.restart();
  }

  /** FS p. */
  void printStored(Frame command) {
    int number = command.at(2);
    Violation.unless(
        number >= 1 && number <= machine.flashImages.size(), "there is no stored image " + number);
    print(scaled(machine.flashImages.get(number - 1), command.choice(3, 3)));
  }

  /** GS ( L and GS 8 L, whose parameters begin at this index. */
  void graphics(Frame command, int start) {
    command.ranged(start, "m", 48, 48);
    int function = command.at(start + 1);
    if (function == 112) {
      machine.modes.bufferedGraphics = readGraphics(command, start + 2);
      return;
    }
    Violation.unless(function == 2 || function == 50, "function " + function + " is not simulated");
    PrintedImage image = machine.modes.bufferedGraphics;
    if (image == null) {
      throw new Violation("no graphics are in the buffer");
    }
    machine.modes.bufferedGraphics = null;
    print(image);
  }

  private static PrintedImage readGraphics(Frame command, int start) {
    command.ranged(start, "the tone", 48, 48);
    command.ranged(start + 3, "the colour", 49, 49);
    Dots dots =
        new Dots(
            Violation.inRange("the width", command.word(start + 4), 1, 2047),
            Violation.inRange("the height", command.word(start + 6), 1, 2400));
    int rowBytes = (dots.width + 7) / 8;
    for (int row = 0; row < dots.height; row++) {
      dots.setRow(row, command.slice(start + 8 + row * rowBytes, rowBytes));
    }
    return new PrintedImage(
        dots, command.ranged(start + 1, "bx", 1, 2), command.ranged(start + 2, "by", 1, 2));
  }

  private void print(PrintedImage image) {
    machine.requireLineStart();
    int room = machine.roomDots();
    machine.printBlock(image);
    Machine.requireFit("image", image.width(), (room + 7) / 8 * 8);
  }

  private static PrintedImage scaled(Dots dots, int mode) {
    return new PrintedImage(dots, 1 + (mode & 1), 1 + (mode >> 1));
  }
}
