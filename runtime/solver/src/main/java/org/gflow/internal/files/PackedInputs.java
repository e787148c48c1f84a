package org.gflow.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.model.ModelDefinition;

/** The input files that a shipped jar carries, which stand in for those on the disk. */
public final class PackedInputs {
  private static final Map<Path, Path> UNPACKED = new ConcurrentHashMap<>();

  private PackedInputs() {}

  /** Copies them to temporary files, which last as long as the JVM. */
  public static void unpack(ModelDefinition definition, Path modelFolder) throws IOException {
    List<String> names = definition.inputFiles();
    for (int index = 0; index < names.size(); index++) {
      try (InputStream in =
          definition.getClass().getResourceAsStream("/META-INF/gflow/inputs/" + index)) {
        if (in != null) {
          Path copy = Files.createTempFile("gflow-input", "");
          copy.toFile().deleteOnExit();
          try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
          }
          UNPACKED.put(key(FileNames.resolve(modelFolder, names.get(index))), copy);
        }
      }
    }
  }

  /** Where the contents of an input are: in its unpacked copy, or else in the file itself. */
  public static Path locate(Path file) {
    return UNPACKED.getOrDefault(key(file), file);
  }

  private static Path key(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
