package org.gflow.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.Set;

/** The names of the files that gflow wrote in a folder. A name is entered before its file exists. */
final class Ledger {
  private static final String NAME = ".gflow-files";
  private static final String FIRST_LINE = "# Files that gflow wrote here, format 1\n";

  private final Path file;
  private final Set<String> names = new LinkedHashSet<>();

  /** Whether the file holds just {@link #names}, so that one more can be appended. */
  private boolean stored;

  Ledger(Path folder) {
    file = folder.resolve(NAME);
  }

  void load() throws IOException {
    if (exists()) {
      String[] lines =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8).split("\r?\n", -1);
      // What follows the last line break is a name that a kill cut short.
      for (int i = 1; i < lines.length - 1; i++) {
        names.add(lines[i]);
      }
    }
  }

  boolean exists() {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
  }

  synchronized boolean contains(String name) {
    return names.contains(name);
  }

  /** Counts a file as gflow's; that is stored with the next change. */
  synchronized void adopt(String name) {
    names.add(name);
    stored = false;
  }

  synchronized void add(String name) throws IOException {
    names.add(name);
    if (stored) {
      Files.writeString(file, name + "\n", StandardOpenOption.APPEND);
    } else {
      store();
    }
  }

  synchronized void retain(Set<String> kept) throws IOException {
    if (names.retainAll(kept) || !stored) {
      store();
    }
  }

  private void store() throws IOException {
    Path part = file.resolveSibling(RunFolder.PART);
    try {
      Files.writeString(part, FIRST_LINE + String.join("\n", names) + "\n");
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      stored = true;
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
