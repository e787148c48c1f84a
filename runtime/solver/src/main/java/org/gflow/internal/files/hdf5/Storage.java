package org.gflow.internal.files.hdf5;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.gflow.internal.binary.Binary;

/** The bytes of a file by their HDF5 addresses. No size that the file claims is trusted. */
final class Storage extends HdfFileChannel {
  /** The address of what was never written. */
  static final long NOWHERE = -1;

  /** Where the superblock lies. Its own record of that is stale if a block was put before it. */
  private final long base;

  private final long length;

  /** The bytes that may still be read. This ends the walk through a tree that contains itself. */
  private long allowance;

  Storage(FileChannel in, long base) throws IOException {
    super(in, Superblock.readSuperblock(in, base));
    this.base = base;
    length = in.size() - base;
    allowance = 8 * length + (1 << 20);
  }

  /** The address of the root group's header. */
  long root() {
    if (getSuperblock() instanceof Superblock.SuperblockV0V1 old) {
      if (getSizeOfOffsets() != getSizeOfLengths()) {
        throw new UnsupportedHdfException("addresses and lengths of different widths");
      }
      return new SymbolTableEntry(this, old.getRootGroupSymbolTableAddress() - base)
          .getObjectHeaderAddress();
    }
    return ((Superblock.SuperblockV2V3) getSuperblock()).getRootGroupObjectHeaderAddress();
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int bytes) {
    return read(address, bytes);
  }

  @Override
  public ByteBuffer map(long address, long bytes) {
    return read(address, bytes);
  }

  ByteBuffer read(long address, long bytes) {
    require(address >= 0 && bytes >= 0 && bytes <= length - address, "it is cut short");
    allowance -= bytes;
    require(allowance >= 0, "its parts contain each other");
    try {
      return Binary.read(getFileChannel(), base + address, Math.toIntExact(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A block of so many bytes and a checksum, positioned after its signature, which may be empty. */
  ByteBuffer block(String signature, long address, long bytes) {
    ByteBuffer block = read(address, bytes + Integer.BYTES);
    ChecksumUtils.validateChecksum(block);
    String start = text(block.slice(0, signature.length()));
    require(start.equals(signature), "a block is not where it should be");
    return block.position(signature.length()).limit((int) bytes);
  }

  long address(ByteBuffer bytes) {
    return widened(unsigned(bytes, getSizeOfOffsets()));
  }

  /** All ones stand for {@link #NOWHERE}, also in an address of under eight bytes. */
  long widened(long address) {
    return address == -1L >>> (Long.SIZE - Byte.SIZE * getSizeOfOffsets()) ? NOWHERE : address;
  }

  long length(ByteBuffer bytes) {
    return unsigned(bytes, getSizeOfLengths());
  }

  static long unsigned(ByteBuffer bytes, int width) {
    return Utils.readBytesAsUnsignedLong(bytes, width);
  }

  /** Takes the next bytes as a buffer of their own. */
  static ByteBuffer take(ByteBuffer bytes, long count) {
    return Utils.createSubBuffer(bytes, Math.toIntExact(count));
  }

  static ByteBuffer skip(ByteBuffer bytes, int count) {
    return bytes.position(bytes.position() + count);
  }

  /** The text up to the first zero byte. */
  static String text(ByteBuffer bytes) {
    int end = bytes.position();
    while (end < bytes.limit() && bytes.get(end) != 0) {
      end++;
    }
    return StandardCharsets.UTF_8.decode(bytes.duplicate().limit(end)).toString();
  }

  static void require(boolean sound, String damage) {
    if (!sound) {
      throw new HdfException(damage);
    }
  }
}
