package io.tillwire.benchmark;

import com.github.anastaciocintra.escpos.EscPos;
import com.github.anastaciocintra.escpos.EscPosConst.Justification;
import com.github.anastaciocintra.escpos.PrintModeStyle;
import com.github.anastaciocintra.escpos.Style;
import com.github.anastaciocintra.escpos.barcode.BarCode;
import com.github.anastaciocintra.escpos.image.BitonalThreshold;
import com.github.anastaciocintra.escpos.image.CoffeeImageImpl;
import com.github.anastaciocintra.escpos.image.EscPosImage;
import com.github.anastaciocintra.escpos.image.RasterBitImageWrapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** The same jobs through escpos-coffee. */
final class Peer {
  private static final Pattern SEQUENCE = Pattern.compile("\033\\|\\d*[a-z]*[A-Z]");

  /** A line of the receipt, read beforehand so that the peer is not charged for parsing it. */
  record Line(String text, boolean centred, boolean large, boolean bold, boolean barCode) {}

  private Peer() {}

  static List<Line> read(List<String> calls) {
    return calls.stream()
        .map(
            call ->
                new Line(
                    SEQUENCE.matcher(call).replaceAll("").replace("\n", ""),
                    call.contains("|cA"),
                    call.contains("|4C"),
                    call.contains("|bC"),
                    call.contains("|32R")))
        .toList();
  }

  /** The lean way uses the peer's short style command, which has fewer attributes. */
  static byte[] receipt(List<Line> lines, boolean lean) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    EscPos printer = new EscPos(bytes);
    for (Line line : lines) {
      Justification place = line.centred() ? Justification.Center : Justification.Left_Default;
      Style.FontSize size = line.large() ? Style.FontSize._2 : Style.FontSize._1;
      if (line.barCode()) {
        printer.write(
            new BarCode()
                .setSystem(BarCode.BarCodeSystem.CODE128)
                .setBarCodeSize(2, 80)
                .setJustification(Justification.Center)
                .setHRIPosition(BarCode.BarCodeHRIPosition.BelowBarCode),
            "{B202600012345");
        printer.feed(4).cut(EscPos.CutMode.FULL);
      } else if (lean) {
        printer.writeLF(
            new PrintModeStyle()
                .setJustification(place)
                .setBold(line.bold())
                .setFontSize(line.large(), line.large()),
            line.text());
      } else {
        printer.writeLF(
            new Style().setJustification(place).setBold(line.bold()).setFontSize(size, size),
            line.text());
      }
    }
    return bytes.toByteArray();
  }

  static byte[] image(BufferedImage image) {
    return new RasterBitImageWrapper()
        .setJustification(Justification.Center)
        .getBytes(new EscPosImage(new CoffeeImageImpl(image), new BitonalThreshold()));
  }
}
