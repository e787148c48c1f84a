package org.gflow.internal.output;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.gflow.internal.model.ModelDefinition;
import org.jspecify.annotations.Nullable;

/**
 * The copy of its model that a run's folder keeps. People edit models, so the copy is gflow's only
 * while it has the bytes that gflow gave it. The ledger knows only names, and does not list it.
 */
public final class ModelCopy {
  /** Holds the copy's length, its CRC-32 and its name, a line for each. */
  private static final String RECORD = ".gflow-model";

  private static final String SUFFIX = ".gflow";

  /** The largest model file that the compiler reads. */
  private static final int MOST_BYTES = 1 << 20;

  /** Leaves room for an ending in a name of 255 bytes. */
  private static final int LONGEST_STEM = 230;

  private ModelCopy() {}

  /** Sees to it that the folder has a copy of this model, and returns its name. */
  public static String keep(RunFolder folder, ModelDefinition model) throws IOException {
    byte[] bytes = encode(model.text());
    String name = find(folder);
    if (name != null) {
      if (Arrays.equals(Files.readAllBytes(folder.resolve(name)), bytes)) {
        return name;
      }
      Files.delete(folder.resolve(name));
    }
    name = freeName(folder, model.fileName());
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    String record = bytes.length + "\n" + (int) checksum.getValue() + "\n" + name;
    // The record comes first, so that a kill leaves no copy that would pass for the user's.
    Files.deleteIfExists(folder.resolve(RECORD));
    folder.writeUnlisted(RECORD, record.getBytes(StandardCharsets.UTF_8));
    folder.writeUnlisted(name, bytes);
    return name;
  }

  /** Removes the copy, unless it was edited or is the given model's own file. */
  public static void remove(RunFolder folder, Path modelFile) throws IOException {
    String name = find(folder);
    if (name != null
        && !(Files.exists(modelFile) && Files.isSameFile(folder.resolve(name), modelFile))) {
      Files.delete(folder.resolve(name));
    }
  }

  /** The name of the copy, if it is there as gflow wrote it. */
  private static @Nullable String find(RunFolder folder) throws IOException {
    if (!folder.has(RECORD)) {
      return null;
    }
    String record = new String(Files.readAllBytes(folder.resolve(RECORD)), StandardCharsets.UTF_8);
    for (String name : folder.list()) {
      Path file = folder.resolve(name);
      if (record.endsWith("\n" + name) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Fingerprint found = Fingerprint.of(file, Long.MAX_VALUE);
        if (record.equals(found.length() + "\n" + found.checksum() + "\n" + name)) {
          return name;
        }
      }
    }
    return null;
  }

  private static String freeName(RunFolder folder, String modelFile) {
    int dot = modelFile.lastIndexOf('.');
    String stem = dot > 0 ? modelFile.substring(0, dot) : modelFile;
    if (stem.startsWith(".") || stem.getBytes(StandardCharsets.UTF_8).length > LONGEST_STEM) {
      stem = "model";
    }
    String name = stem + SUFFIX;
    for (int number = 1; folder.has(name); number++) {
      name = stem + "-copy" + (number == 1 ? "" : "-" + number) + SUFFIX;
    }
    return name;
  }

  /** UTF-8, unless the model is within the compiler's limit only in the encoding that it came in. */
  private static byte[] encode(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    if (utf8.length <= MOST_BYTES) {
      return utf8;
    }
    if (text.length() < MOST_BYTES / 2) {
      return text.getBytes(StandardCharsets.UTF_16);
    }
    // The letters of a legacy code page were never read, and stand only in comments.
    String known = text.replace('\ufffd', '?');
    Charset legacy = Charset.forName("windows-1252");
    return legacy.newEncoder().canEncode(known) ? known.getBytes(legacy) : utf8;
  }
}
