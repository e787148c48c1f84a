package org.gflow.internal.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.gflow.internal.files.Numbers;

/** A CSV file with equally many rows for each snapshot, whose first column is the snapshot's index. */
final class SnapshotRows implements AutoCloseable {
  private final Table table;

  /** The index after the last that the file has rows of. Only the first rank knows it. */
  private int next;

  /** Keeps the rows of the snapshots before index {@code known}, as far as they are whole. */
  SnapshotRows(RunFolder folder, String name, String header, int rowsEach, int known)
      throws IOException {
    long kept = folder.ranks().isFirst() && folder.has(name)
        ? wholePart(folder, name, header, rowsEach, known)
        : 0;
    table = new Table(folder, name, kept);
    if (kept == 0) {
      table.append(header);
    }
  }

  int next() {
    return next;
  }

  /** Adds a snapshot's rows, unless the file has them. */
  void add(int index, String rows) throws IOException {
    if (index >= next) {
      table.append(rows);
      next = index + 1;
    }
  }

  void sync() throws IOException {
    table.sync();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  /** The length of what is kept. Lines are read a byte to a letter; a header with another line ending keeps nothing. */
  private long wholePart(RunFolder folder, String name, String header, int rowsEach, int known)
      throws IOException {
    byte[] first = header.getBytes(StandardCharsets.UTF_8);
    long size = Files.size(folder.resolve(name));
    try (BufferedReader in =
        Files.newBufferedReader(folder.resolve(name), StandardCharsets.ISO_8859_1)) {
      for (byte wanted : first) {
        if (in.read() != (wanted & 0xff)) {
          return 0;
        }
      }
      long kept = first.length;
      long end = kept;
      int rows = 0;
      int present = -1;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        int index = Numbers.unpadded(line.substring(0, Math.max(0, line.indexOf(','))), 1);
        end += line.length() + 1;
        if (index < next || index >= known || (rows > 0 && index != present) || end > size) {
          break;
        }
        present = index;
        if (++rows == rowsEach) {
          kept = end;
          next = index + 1;
          rows = 0;
        }
      }
      return kept;
    }
  }
}
