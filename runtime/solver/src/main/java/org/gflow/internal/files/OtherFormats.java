package org.gflow.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Names the kinds of file that users bring and gflow does not read, by their first bytes. */
final class OtherFormats {
  private record Format(String signature, String refusal) {}

  private static final List<Format> FORMATS = List.of(
      new Format(
          "\u00d0\u00cf\u0011\u00e0",
          "it is a workbook or an archive; save the one array as CSV, or with numpy.save"),
      new Format(
          "CDF[\1\2\5]", "it is in a classic format of NetCDF; convert it with `nccopy -k nc4`"),
      new Format("MATLAB [57]\\.\\d MAT-file", "it is a MAT-file that is damaged or cut short"),
      new Format("\u001f\u008b", "it is compressed with gzip; unpack it"),
      picture("\u00ff\u00d8\u00ff", "JPEG"),
      picture("GIF8[79]a", "GIF"),
      picture("BM....\0\0\0\0", "BMP"),
      picture("RIFF....WEBP", "WebP"),
      picture("P[1-6]\\r?\\n(#[^\\n]*\\n)?\\d+ \\d+\\s", "Netpbm"));

  private OtherFormats() {}

  private static Format picture(String signature, String name) {
    return new Format(signature, "it is a " + name + " picture; save it as PNG or TIFF");
  }

  static void refuse(String start) throws IOException {
    for (Format format : FORMATS) {
      if (Pattern.compile(format.signature, Pattern.DOTALL).matcher(start).lookingAt()) {
        throw new IOException(format.refusal);
      }
    }
  }

  /** Octave's {@code save} writes a table, whose order is not that of a MAT-file. */
  static void checkText(String start, Doubts doubts) {
    if (start.startsWith("# Created by Octave") && doubts.file().endsWith(".mat")) {
      doubts.warn(
          "Octave has saved text, and each row is taken as one x",
          "for the order of meshgrid, use `save -v7`");
    }
  }
}
