package org.gflow.internal.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;

/** The folders {@code out/spinodal-001}, {@code out/spinodal-002} and so on of one model. */
public final class NumberedFolders {
  private final Path parent;
  private final String prefix;

  public NumberedFolders(Path parent, String modelFile) {
    this.parent = parent;
    int dot = modelFile.lastIndexOf('.');
    prefix = (dot > 0 ? modelFile.substring(0, dot) : modelFile) + "-";
  }

  /** Makes the next one. Runs that start at the same moment each get their own. */
  public Path create() {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      for (long number = highest() + 1; ; number++) {
        try {
          return Files.createDirectory(folder(number));
        } catch (FileAlreadyExistsException e) {
          // Another run took it; try the next.
        }
      }
    } catch (IOException e) {
      throw Refusal.of(
          "cannot make a folder under " + parent + ": " + FileNames.reason(e),
          "choose another place with --out");
    }
  }

  public Path newest() throws IOException {
    long number = Files.isDirectory(parent) ? highest() : 0;
    if (number == 0) {
      throw Refusal.of(
          "there is no run to resume in " + FileNames.resolve(parent, prefix + "NNN"),
          "name its folder with --out");
    }
    return folder(number);
  }

  private Path folder(long number) {
    return FileNames.resolve(parent, prefix + Numbers.padded(number, 3));
  }

  private long highest() throws IOException {
    long highest = 0;
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent)) {
      for (Path entry : entries) {
        String name = FileNames.name(entry);
        if (name.startsWith(prefix)) {
          highest = Math.max(highest, Numbers.unpadded(name.substring(prefix.length()), 3));
        }
      }
    }
    return highest;
  }
}
