package org.gflow.internal.maven;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.packager.FileTrees;

/**
 * What the last build generated, and from what. Paths are stored relative to the ledger, so that a
 * copy of a project never touches the original's files.
 *
 * @param entries by the model's path under the source directory
 */
record GenerationLedger(Path file, Map<String, Entry> entries) {
  private static final String FORMAT = "gflow ledger 1";

  /**
   * One model's output.
   *
   * @param key a digest of all that the output depends on
   */
  record Entry(String key, Map<Path, String> digests) {
    static Entry of(String key, Map<Path, byte[]> outputs) {
      Map<Path, String> digests = new TreeMap<>();
      outputs.forEach((path, bytes) -> digests.put(path.normalize(), digest(bytes)));
      return new Entry(key, digests);
    }

    /** Whether every file is still as it was written. */
    boolean isIntact() throws IOException {
      for (var output : digests.entrySet()) {
        if (!Files.isRegularFile(output.getKey())
            || !digest(Files.readAllBytes(output.getKey())).equals(output.getValue())) {
          return false;
        }
      }
      return true;
    }
  }

  /** Reads a ledger. One that is missing, damaged or of another format is empty. */
  static GenerationLedger read(Path file) {
    Map<String, Entry> entries = new TreeMap<>();
    try (var in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      String format = in.readUTF();
      String digest = in.readUTF();
      byte[] body = in.readAllBytes();
      if (format.equals(FORMAT) && digest.equals(digest(body))) {
        readEntries(new DataInputStream(new ByteArrayInputStream(body)), file, entries);
      }
    } catch (IOException e) {
      entries.clear();
    }
    return new GenerationLedger(file, entries);
  }

  private static void readEntries(DataInputStream in, Path file, Map<String, Entry> entries)
      throws IOException {
    while (in.available() > 0) {
      String model = in.readUTF();
      var entry = new Entry(in.readUTF(), new TreeMap<>());
      for (int left = in.readInt(); left > 0; left--) {
        entry.digests.put(FileNames.resolve(file, in.readUTF()).normalize(), in.readUTF());
      }
      entries.put(model, entry);
    }
  }

  /** Replaces the ledger's file. */
  void write(Map<String, Entry> current) throws IOException {
    var body = new ByteArrayOutputStream();
    var data = new DataOutputStream(body);
    for (var model : current.entrySet()) {
      data.writeUTF(model.getKey());
      data.writeUTF(model.getValue().key);
      data.writeInt(model.getValue().digests.size());
      for (var output : model.getValue().digests.entrySet()) {
        data.writeUTF(FileTrees.relativeName(file, output.getKey()));
        data.writeUTF(output.getValue());
      }
    }
    FileTrees.replace(file, out -> {
      var head = new DataOutputStream(out);
      head.writeUTF(FORMAT);
      head.writeUTF(digest(body.toByteArray()));
      body.writeTo(out);
    });
  }

  static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
