package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.settings.Settings;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints and erases the card's rewritable face. Lines and columns count from 0. */
public final class CardFace {
  private static final int MAX_POSITIONINGS = 3;

  private final Turns turns;
  private final FaceGrid grid;
  private final ErasePlan.Neighbours neighbours;

  CardFace(Turns turns, Settings settings) {
    this.turns = turns;
    grid =
        new FaceGrid(settings.get(KypSettings.FONT_SIZE), settings.get(KypSettings.CARD_MARGINS));
    neighbours = settings.get(KypSettings.ERASE_NEIGHBOURS);
  }

  public FaceGrid grid() {
    return grid;
  }

  /** Adds text to what the face shows. */
  public void print(CardAccess access, FaceText text) throws DeviceException {
    turns.run(turn -> print(turn, turn.inside(access).face, text));
  }

  /**
   * Erases a rectangle, cut to the face, and leaves the rest as it is. A size of -1 reaches the
   * edge.
   */
  public void erase(CardAccess access, int column, int line, int width, int height)
      throws DeviceException {
    if (column < 0
        || column >= grid.columns()
        || line < 0
        || line >= grid.lines()
        || width < -1
        || height < -1) {
      throw DeviceException.refused(
          "An area starts in columns 0 to "
              + (grid.columns() - 1)
              + " and lines 0 to "
              + (grid.lines() - 1)
              + ", and has sizes of -1 or more");
    }
    if (width != 0 && height != 0) {
      turns.run(
          turn ->
              erase(
                  turn,
                  turn.inside(access).face,
                  column,
                  end(column, width, grid.columns()),
                  line,
                  end(line, height, grid.lines())));
    }
  }

  /** Erases the text's lines, or the whole face, and prints the text. */
  public void replace(CardAccess access, FaceText text, boolean wholeFace) throws DeviceException {
    turns.run(
        turn -> {
          FaceMemory face = turn.inside(access).face;
          erase(
              turn,
              face,
              0,
              grid.columns(),
              wholeFace ? 0 : text.rows().firstKey(),
              wholeFace ? grid.lines() : text.rows().lastKey() + 1);
          print(turn, face, text);
        });
  }

  /** Covers the face with the terminal's own test pattern. */
  public void printTestPattern(CardAccess access) throws DeviceException {
    turns.run(
        turn -> {
          turn.inside(access).face.forgetAll();
          turn.move(Place.INSIDE, turn.terminal::printTestPattern);
        });
  }

  public void cleanHead() throws DeviceException {
    turns.run(turn -> turn.mayMove(turn.terminal::cleanHead));
  }

  /**
   * Fails, without moving anything, if the switches give the card fewer lines than {@code fontSize}
   * does.
   */
  public void checkFont() throws DeviceException {
    turns.run(turn -> turn.terminal.setPrintLine(grid.lines() - 1));
  }

  private static int end(int start, int size, int limit) {
    return size < 0 || size > limit - start ? limit : start + size;
  }

  private static void print(Turn turn, FaceMemory face, FaceText text) throws DeviceException {
    try {
      send(turn, text);
    } catch (DeviceException e) {
      text.rows().keySet().forEach(face::forget);
      throw e;
    }
    text.rows().forEach(face::overprint);
  }

  private static void send(Turn turn, FaceText text) throws DeviceException {
    for (Map.Entry<Integer, String> piece : text.pieces().entrySet()) {
      if (!text.printed.contains(piece.getKey())) {
        standBy(turn, piece.getKey());
        turn.move(Place.INSIDE, () -> turn.terminal.print(piece.getValue()));
        text.printed.add(piece.getKey());
      }
    }
  }

  /**
   * P10 does not move a card that is already standing by, so C32 takes it to the line. A silence on
   * the way may have been a restart, which forgets the line, so it is then chosen again.
   */
  private static void standBy(Turn turn, int line) throws DeviceException {
    for (int round = 0; round < MAX_POSITIONINGS; round++) {
      turn.terminal.setPrintLine(line);
      long upsets = turn.memory.history.upsets;
      turn.move(Place.INSIDE, turn.terminal::moveToPrinter);
      if (upsets == turn.memory.history.upsets) {
        return;
      }
    }
    throw new DeviceException(
        Fault.FAILURE,
        "The link kept failing while the card was brought to line "
            + line
            + "; check the cable and the terminal's power");
  }

  private void erase(Turn turn, FaceMemory face, int column, int endColumn, int line, int endLine)
      throws DeviceException {
    ErasePlan plan = new ErasePlan(grid, face, column, endColumn, line, endLine, neighbours);
    boolean wholeLines = endColumn - column == grid.columns();
    boolean wholeFace = wholeLines && endLine - line == grid.lines();
    if (!wholeFace) {
      turn.terminal.setEraseLines(plan.lines);
    }
    if (wholeLines) {
      IntStream.range(line, endLine).forEach(face::forget);
    }
    try {
      turn.move(
          Place.INSIDE, wholeFace ? turn.terminal::eraseAll : turn.terminal::eraseSelectedLines);
      plan.restore.rows().forEach(face::set);
      send(turn, plan.restore);
    } catch (DeviceException e) {
      throw plan.restore.pieces().isEmpty()
          ? e
          : e.withUnknownOutcome(
              "text beside the area, on lines "
                  + plan.lines
                  + ", may be missing; the same call prints it again while the card stays inside");
    }
  }
}
