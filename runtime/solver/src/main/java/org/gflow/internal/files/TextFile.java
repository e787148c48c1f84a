package org.gflow.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in UTF-8, UTF-16, UTF-32 or a legacy code page, as often as needed. */
final class TextFile {
  /** Takes a line and its number, from 1. */
  interface LineVisitor {
    void visit(int number, String line) throws IOException;
  }

  private final Path file;
  private final byte[] first;
  private @Nullable Charset charset;

  TextFile(Path file, byte[] first) {
    this.file = file;
    this.first = first;
  }

  long bytes() throws IOException {
    return Files.size(file);
  }

  /** Visits each line, without byte-order marks and the end-of-file mark of DOS. */
  void forEachLine(LineVisitor visitor) throws IOException {
    if (charset == null) {
      charset = detect();
    }
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      int number = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.indexOf(0) >= 0) {
          throw new IOException("it is not NumPy, MATLAB 5 or newer, HDF5, PNG, TIFF or text");
        }
        visitor.visit(++number, line.replace("\ufeff", "").replace("\u001a", ""));
      }
    }
  }

  /** Digits have zero bytes in the wide encodings, and where those lie tells which one it is. */
  private Charset detect() throws IOException {
    int[] zeros = new int[4];
    for (int i = 0; i < first.length; i++) {
      zeros[i % 4] += first[i] == 0 ? 1 : 0;
    }
    int most = first.length / 8;
    if (zeros[1] > most && zeros[2] > most) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    if (zeros[0] + zeros[1] + zeros[2] + zeros[3] > most) {
      return zeros[1] + zeros[3] > zeros[0] + zeros[2]
          ? StandardCharsets.UTF_16LE
          : StandardCharsets.UTF_16BE;
    }
    try (Reader in = Files.newBufferedReader(file)) {
      in.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      // Code pages agree on every character of a number.
      return StandardCharsets.ISO_8859_1;
    }
  }
}
