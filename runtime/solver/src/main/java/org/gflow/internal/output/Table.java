package org.gflow.internal.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.gflow.internal.binary.Binary;
import org.jspecify.annotations.Nullable;

/** A file that grows by whole lines or records, and knows its own length and checksum. On ranks after the first it takes lines and writes nothing. */
final class Table implements AutoCloseable {
  private final RunFolder folder;
  private final String name;
  private final @Nullable FileChannel file;
  private final CRC32 checksum = new CRC32();
  private long length;

  /** Opens the file and cuts it to the given length. */
  Table(RunFolder folder, String name, long length) throws IOException {
    this.folder = folder;
    this.name = name;
    this.length = length;
    file = folder.ranks().isFirst() ? folder.openGrowing(name) : null;
    if (file == null) {
      return;
    }
    try {
      Binary.digest(file, 0, length, checksum);
      file.truncate(length);
    } catch (IOException e) {
      file.close();
      throw folder.failure(name, e);
    }
  }

  /** Adds all of the lines, or on a full disk none. */
  void append(String lines) throws IOException {
    append(lines.getBytes(StandardCharsets.UTF_8));
  }

  void append(byte[] bytes) throws IOException {
    if (file == null) {
      return;
    }
    try {
      Binary.write(file.position(length), ByteBuffer.wrap(bytes));
    } catch (IOException e) {
      if (file.isOpen()) {
        file.truncate(length);
      }
      throw folder.failure(name, e);
    }
    checksum.update(bytes);
    length += bytes.length;
  }

  long length() {
    return length;
  }

  /** Waits for the disk, and says what is on it. */
  Fingerprint sync() throws IOException {
    try {
      if (file != null) {
        file.force(false);
      }
    } catch (IOException e) {
      throw folder.failure(name, e);
    }
    return new Fingerprint(length, (int) checksum.getValue());
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
