package org.gflow.internal.derive;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Keeps {@link Answers} between processes, a question and its answer on each line. The file appears
 * by a rename and starts with a version and a checksum. Any trouble with it, such as a lost race
 * between two writers, only means asking Symja again.
 */
record AnswerFile(Path path) {
  /** Another version of Symja may give its answers another form. */
  static final String SYMJA_VERSION = "3.0.0";

  /** In bytes, which are ASCII. It holds some thousands of answers. */
  static final int LARGEST = 1 << 19;

  private static final int CHECKSUM_DIGITS = 10;
  private static final String FORMAT = "gflow answers 1, Symja " + SYMJA_VERSION + ",";

  /** The answers by question, in the order in which they were written. */
  Map<String, String> read() {
    Map<String, String> answers = new LinkedHashMap<>();
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > LARGEST) {
        return Map.of();
      }
      String text = Files.readString(path);
      String body = text.substring(text.indexOf('\n') + 1);
      if (text.equals(sealed(body))) {
        for (String line : body.lines().toList()) {
          int tab = line.indexOf('\t');
          answers.put(line.substring(0, tab), line.substring(tab + 1));
        }
      }
      return answers;
    } catch (IOException e) {
      return Map.of();
    }
  }

  /** Writes as many of the last answers as fit, and tells whether it could. */
  boolean write(Map<String, String> answers) {
    StringBuilder body = new StringBuilder();
    answers.forEach((question, answer) -> body.append(question + "\t" + answer + "\n"));
    int excess = sealed(body.toString()).length() + CHECKSUM_DIGITS - LARGEST;
    if (excess > 0) {
      body.delete(0, body.indexOf("\n", excess) + 1);
    }
    try {
      Path folder = Files.createDirectories(path.toAbsolutePath().getParent());
      Path draft = Files.createTempFile(folder, "answers", ".part");
      try {
        Files.writeString(draft, sealed(body.toString()));
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static String sealed(String body) {
    CRC32 checksum = new CRC32();
    checksum.update(body.getBytes(StandardCharsets.UTF_8));
    return FORMAT + " " + checksum.getValue() + "\n" + body;
  }
}
