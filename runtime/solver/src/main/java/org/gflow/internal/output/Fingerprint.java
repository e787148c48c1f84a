package org.gflow.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.ranks.Ranks;

/** The length and CRC-32 of a file, or of its start. */
public record Fingerprint(long length, int checksum) {
  /** That of an empty file, which also stands for one that cannot be read. */
  public static final Fingerprint NONE = new Fingerprint(0, 0);

  /** The polynomial of CRC-32, with x⁰ in the highest bit; and x⁸ in that order. */
  private static final int POLYNOMIAL = 0xedb88320, BYTE = 1 << 23;

  /** That of the ranks' stretches of a file, one after the other. */
  static Fingerprint joined(Ranks ranks, long length, CRC32 own) {
    double[] lengths = ranks.gather((double) length);
    double[] checksums = ranks.gather((double) own.getValue());
    Fingerprint all = NONE;
    for (int rank = 0; rank < lengths.length; rank++) {
      all = all.followedBy(new Fingerprint((long) lengths[rank], (int) (long) checksums[rank]));
    }
    return all;
  }

  /** That of the first {@code most} bytes of a file. */
  public static Fingerprint of(Path file, long most) {
    if (!Files.isRegularFile(file)) {
      return NONE;
    }
    try (FileChannel in = FileChannel.open(file)) {
      long length = Math.min(most, in.size());
      CRC32 checksum = new CRC32();
      Binary.digest(in, 0, length, checksum);
      return new Fingerprint(length, (int) checksum.getValue());
    } catch (IOException e) {
      return NONE;
    }
  }

  /** As {@code equals}, whose generated form takes a JVM tens of milliseconds to link. */
  public boolean matches(Fingerprint other) {
    return length == other.length && checksum == other.checksum;
  }

  /** That of these bytes and then the others. A CRC is linear, and n more bytes multiply it by x⁸ⁿ. */
  Fingerprint followedBy(Fingerprint next) {
    int shifted = checksum;
    int power = BYTE;
    for (long n = next.length; n > 0; n >>= 1, power = multiply(power, power)) {
      shifted = n % 2 == 1 ? multiply(shifted, power) : shifted;
    }
    return new Fingerprint(length + next.length, shifted ^ next.checksum);
  }

  private static int multiply(int a, int b) {
    int product = 0;
    int term = b;
    for (int bit = 31; bit >= 0; bit--) {
      product ^= (a >>> bit & 1) == 0 ? 0 : term;
      term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : POLYNOMIAL);
    }
    return product;
  }
}
