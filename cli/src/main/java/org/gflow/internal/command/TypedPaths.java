package org.gflow.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gflow.internal.exchange.FileNames;

/** Paths from the command line. */
public final class TypedPaths {
  private static final char UNDECODED = '\ufffd';

  private TypedPaths() {}

  /**
   * The path that the user meant. Java cannot decode a name in another encoding than the locale's,
   * as from an old Windows archive; its folder's listing still has the true bytes.
   */
  public static Path of(String typed) throws IOException {
    if (typed.indexOf(UNDECODED) < 0) {
      return FileNames.path(typed);
    }
    Path path = Path.of(typed.startsWith("/") ? "/" : "");
    for (String name : typed.split("/", -1)) {
      List<Path> found = name.indexOf(UNDECODED) < 0 ? List.of() : entriesNamed(path, name);
      path = found.size() == 1 ? found.get(0) : FileNames.resolve(path, name);
    }
    return path;
  }

  private static List<Path> entriesNamed(Path folder, String name) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> FileNames.name(entry).equals(name)).toList();
    }
  }
}
