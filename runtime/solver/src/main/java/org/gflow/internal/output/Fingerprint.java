package org.gflow.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.gflow.internal.binary.Binary;

/** The length and CRC-32 of a file, or of its start. */
public record Fingerprint(long length, int checksum) {
  /** That of an empty file, which also stands for one that cannot be read. */
  public static final Fingerprint NONE = new Fingerprint(0, 0);

  /** That of the first {@code most} bytes of a file. */
  public static Fingerprint of(Path file, long most) {
    if (!Files.isRegularFile(file)) {
      return NONE;
    }
    try (FileChannel in = FileChannel.open(file)) {
      long length = Math.min(most, in.size());
      CRC32 checksum = new CRC32();
      Binary.digest(in, length, checksum);
      return new Fingerprint(length, (int) checksum.getValue());
    } catch (IOException e) {
      return NONE;
    }
  }

  /** As {@code equals}, whose generated form takes a JVM tens of milliseconds to link. */
  public boolean matches(Fingerprint other) {
    return length == other.length && checksum == other.checksum;
  }
}
