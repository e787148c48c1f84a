package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.gflow.internal.binary.FileValues;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Fields that a later run is compared with, or starts from. They wait in a temporary file, so that a study needs no more
 * memory than one run.
 */
final class ReferenceFields implements AutoCloseable {
  private final Path folder;
  private final Map<Integer, GridValues> fields = new HashMap<>();
  private @Nullable FileChannel file;

  ReferenceFields(Path folder) {
    this.folder = folder;
  }

  void keep(int field, GridValues values) throws IOException {
    if (file == null) {
      file = FileChannel.open(
          Files.createTempFile(folder, ".reference", ".tmp"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    }
    long start = file.position();
    new SharedFile(file, Ranks.ALONE).write(values);
    fields.put(field, new FileValues(file, start, values.size()));
  }

  /** Null for a field that was not kept. */
  @Nullable
  GridValues get(int field) {
    return fields.get(field);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
