package org.gflow.internal.files;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.FileValues;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;

/**
 * An HDF5 file with a float64 dataset for each output, each axis and {@code t}: superblock 2, the
 * data, and then the object headers. jhdf's writer wants every array at once and as nested arrays,
 * which at 256³ is a further 128 MB for each field.
 */
public record Hdf5(Grid grid, List<String> names) implements FrameFormat {
  static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

  private static final int SUPERBLOCK = 48;
  private static final long NOWHERE = -1;

  // The types of header messages.
  private static final int DATASPACE = 1;
  private static final int LINK_INFO = 2;
  private static final int DATATYPE = 3;
  private static final int FILL_VALUE = 5;
  private static final int LINK = 6;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;

  private record Stored(String name, ByteBuffer dataspace, long address, long bytes) {}

  @Override
  public void write(SharedFile out, Frame frame) throws IOException {
    out.moveTo(SUPERBLOCK);
    List<Stored> datasets = new ArrayList<>();
    for (int output = 0; output < names.size(); output++) {
      datasets.add(store(out, names.get(output), grid.shape(), frame.values(output)));
    }
    for (Grid.Line axis : grid.axes()) {
      GridValues coordinates = GridValues.of(axis.coordinates());
      datasets.add(store(out, axis.name(), new int[] {axis.points()}, coordinates));
    }
    datasets.add(store(out, "t", new int[0], GridValues.of(new double[] {frame.time()})));

    List<ByteBuffer> group = new ArrayList<>();
    group.add(message(LINK_INFO, 18, 0, 0).putLong(NOWHERE).putLong(NOWHERE));
    group.add(message(GROUP_INFO, 2, 0, 0));
    for (Stored dataset : datasets) {
      byte[] name = dataset.name().getBytes(StandardCharsets.UTF_8);
      // Version 1; the character set is given and the length has two bytes; UTF-8.
      group.add(message(LINK, 13 + name.length, 1, 0x11, 1)
          .putShort((short) name.length)
          .put(name)
          .putLong(out.position()));
      writeHeader(out, describe(dataset));
    }
    long root = out.position();
    writeHeader(out, group);

    ByteBuffer superblock =
        Binary.buffer(SUPERBLOCK).put(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
    superblock
        .put(new byte[] {2, Long.BYTES, Long.BYTES, 0})
        .putLong(0)
        .putLong(NOWHERE)
        .putLong(out.position())
        .putLong(root);
    out.moveTo(0);
    out.write(sealed(superblock));
  }

  @Override
  public GridValues open(FileChannel in, double time, int output) throws IOException {
    long size = Shapes.size(grid.shape());
    return new FileValues(in, SUPERBLOCK + Double.BYTES * size * output, size);
  }

  @Override
  public AxisOrder order() {
    return AxisOrder.LAST_FASTEST;
  }

  private static Stored store(SharedFile out, String name, int[] shape, GridValues values)
      throws IOException {
    long address = out.position();
    out.write(values);
    return new Stored(name, dataspace(shape), address, out.position() - address);
  }

  private static ByteBuffer dataspace(int[] shape) {
    int rank = shape.length;
    // Version 2; no maximum sizes; a scalar or a simple array.
    ByteBuffer space = message(DATASPACE, 4 + Long.BYTES * rank, 2, rank, 0, rank == 0 ? 0 : 1);
    for (int size : shape) {
      space.putLong(size);
    }
    return space;
  }

  private static List<ByteBuffer> describe(Stored dataset) {
    // Little-endian IEEE binary64: sign at bit 63, 11 bits of exponent at 52, 52 of mantissa at 0.
    ByteBuffer type = message(
            DATATYPE, 20, 0x11, 0x20, 63, 0, Double.BYTES, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52)
        .putInt(1023);
    // Version 3 of both: the default fill value, and contiguous data.
    ByteBuffer fill = message(FILL_VALUE, 2, 3, 0x0a);
    ByteBuffer layout =
        message(LAYOUT, 18, 3, 1).putLong(dataset.address()).putLong(dataset.bytes());
    return List.of(dataset.dataspace(), type, fill, layout);
  }

  /** A header message with room for {@code size} bytes, of which the first are given. */
  private static ByteBuffer message(int type, int size, int... first) {
    ByteBuffer message =
        Binary.buffer(4 + size).put((byte) type).putShort((short) size).put((byte) 0);
    for (int value : first) {
      message.put((byte) value);
    }
    return message;
  }

  private static void writeHeader(SharedFile out, List<ByteBuffer> messages) throws IOException {
    int size = messages.stream().mapToInt(ByteBuffer::capacity).sum();
    // Version 2; the size has four bytes.
    ByteBuffer header =
        Binary.buffer(14 + size).put(new byte[] {'O', 'H', 'D', 'R', 2, 2}).putInt(size);
    messages.forEach(message -> header.put(message.flip()));
    out.write(sealed(header));
  }

  private static ByteBuffer sealed(ByteBuffer block) {
    return block.putInt(ChecksumUtils.checksum(block.duplicate().flip())).flip();
  }
}
