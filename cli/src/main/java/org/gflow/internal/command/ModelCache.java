package org.gflow.internal.command;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * Compiled models, one to a file. An entry holds its whole key, so a clash of file names is a miss
 * and never the wrong model. It appears by a rename and ends in a CRC, so it needs no lock. Any
 * trouble with the cache only means compiling again.
 */
final class ModelCache {
  static final int CAPACITY = 500;
  private static final String FORMAT = "gflow model cache 1";
  private static final String SUFFIX = ".gflow-classes";

  private final Path folder;
  private final String build;

  ModelCache(Path folder, String build) {
    this.folder = folder;
    this.build = build;
  }

  /** Agrees with launch.sh. */
  static Path defaultFolder() {
    String[][] places = {
      {"GFLOW_CACHE", ""},
      {"XDG_CACHE_HOME", "gflow"},
      {"LOCALAPPDATA", "gflow"},
      {"HOME", ".cache/gflow"}
    };
    for (String[] place : places) {
      String base = System.getenv(place[0]);
      if (base != null && !base.isEmpty()) {
        return Path.of(base, place[1], "models");
      }
    }
    // For a user without a home, Java says "?". Nothing can be made under /dev/null.
    String home = System.getProperty("user.home");
    return Path.of(home.equals("?") ? "/dev/null" : home, ".cache/gflow/models");
  }

  @Nullable
  CompiledModel find(Source source) {
    byte[] key = key(source);
    try {
      byte[] entry = Files.readAllBytes(file(key));
      int end = entry.length - Integer.BYTES;
      if (end < key.length
          || !Arrays.equals(entry, 0, key.length, key, 0, key.length)
          || ByteBuffer.wrap(entry).getInt(end) != crc(entry, end)) {
        return null;
      }
      var in = new DataInputStream(new ByteArrayInputStream(entry, key.length, end - key.length));
      String definition = in.readUTF();
      Map<String, byte[]> classes = new TreeMap<>();
      while (in.available() > 0) {
        classes.put(in.readUTF(), in.readNBytes(in.readInt()));
      }
      return new CompiledModel(definition, classes);
    } catch (IOException e) {
      return null;
    }
  }

  /** Tells whether the model could be kept. */
  boolean store(Source source, CompiledModel model) {
    byte[] key = key(source);
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      out.write(key);
      out.writeUTF(model.definitionClass());
      for (var entry : model.classes().entrySet()) {
        out.writeUTF(entry.getKey());
        out.writeInt(entry.getValue().length);
        out.write(entry.getValue());
      }
      out.writeInt(crc(bytes.toByteArray(), bytes.size()));
      FileTrees.replace(file(key), bytes::writeTo);
      dropOldest();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void dropOldest() throws IOException {
    File[] entries = folder.toFile().listFiles((parent, name) -> name.endsWith(SUFFIX));
    if (entries == null || entries.length <= CAPACITY) {
      return;
    }
    // The times are read once: another process may change them during the sort.
    Map<File, Long> times = new HashMap<>();
    for (File entry : entries) {
      times.put(entry, entry.lastModified());
    }
    Arrays.sort(entries, Comparator.comparing(times::get));
    for (int i = 0; i < entries.length - CAPACITY; i++) {
      Files.deleteIfExists(entries[i].toPath());
    }
  }

  /** The text's length comes before it, so that no key is the start of another. */
  private byte[] key(Source source) {
    return String.join(
            "\0",
            FORMAT,
            build,
            source.name(),
            Integer.toString(source.text().length()),
            source.text())
        .getBytes(StandardCharsets.UTF_8);
  }

  private Path file(byte[] key) {
    return folder.resolve(Integer.toHexString(crc(key, key.length)) + SUFFIX);
  }

  private static int crc(byte[] bytes, int length) {
    var crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
