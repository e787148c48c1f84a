package org.gflow.internal.files.hdf5;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Objects;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridSink;
import org.jspecify.annotations.Nullable;

/** An array in a file. Its shape and kind are known at once; how it is stored, only when read. */
public final class Dataset {
  private static final int VIRTUAL = 3;

  private final Storage storage;
  private final String path;
  private final Header header;
  private final DataSpace space;
  private final ByteBuffer type;
  private final @Nullable NumberType numbers;
  private @Nullable Attributes attributes;

  Dataset(Storage storage, String path, Header header) throws IOException {
    this.storage = storage;
    this.path = path;
    this.header = header;
    space = DataSpace.readDataSpace(header.get(Header.DATASPACE), storage.getSuperblock());
    type = header.get(Header.DATATYPE);
    numbers = NumberType.of(type);
  }

  public String path() {
    return path;
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public long[] shape() {
    return space.getDimensionsAsLong();
  }

  public Attributes attributes() throws IOException {
    if (attributes == null) {
      attributes = new Attributes(storage, header);
    }
    return attributes;
  }

  /** What it holds in place of real numbers, such as "complex numbers"; null if it holds those. */
  public @Nullable String otherContent() {
    return numbers == null ? NumberType.describe(type) : null;
  }

  /** Whether its numbers stand for booleans or the names of an enumeration. */
  public boolean isSymbolic() {
    return NumberType.isSymbolic(type);
  }

  public int bytesPerNumber() {
    return Objects.requireNonNull(numbers).bytes();
  }

  /**
   * Gives each of its real numbers to a sink.
   *
   * @param order that of the dataset's axes in the sink's indices
   */
  public void read(GridSink into, AxisOrder order) throws IOException {
    ByteBuffer message = header.get(Header.LAYOUT);
    int version = message.get(0);
    if (version > 5) {
      throw unreadable("has a layout of version " + version);
    }
    if (version > 3 && message.get(1) == VIRTUAL) {
      throw unreadable("is a virtual dataset");
    }
    if (header.has(Header.EXTERNAL_FILES)) {
      throw unreadable("has its numbers in external files");
    }
    // Version 5 only widens the sizes in a chunk index, which states their width itself.
    message.put(0, (byte) Math.min(version, 4));
    DataLayoutMessage layout =
        DataLayoutMessage.createDataLayoutMessage(message, storage.getSuperblock(), new BitSet());
    Placement placement = new Placement(Objects.requireNonNull(numbers), shape(), order, into);
    long bytes = space.getTotalLength() * bytesPerNumber();
    if (layout instanceof CompactDataLayoutMessage compact) {
      placement.putAll(DataBytes.of(compact.getDataBuffer()));
    } else if (layout instanceof ContiguousDataLayoutMessage contiguous) {
      long address = storage.widened(contiguous.getAddress());
      if (address == Storage.NOWHERE) {
        placement.fillAll(fillValue());
      } else {
        Storage.require(version < 3 || contiguous.getSize() >= bytes, "its sizes disagree");
        placement.putAll(DataBytes.inFile(storage, address, bytes));
      }
    } else {
      Chunking chunking = new Chunking(storage, layout, space, bytesPerNumber());
      Filters filters = new Filters(this, header.find(Header.FILTERS), storage.size());
      boolean plainEdges = version > 3 && (message.get(2) & 1) != 0;
      new Chunks(storage, chunking, filters, plainEdges).read(this, placement);
    }
  }

  /** The value of what was never written. */
  double fillValue() throws IOException {
    ByteBuffer message = header.find(Header.FILL_VALUE);
    ByteBuffer value = header.find(Header.OLD_FILL_VALUE);
    if (message != null) {
      boolean old = message.get(0) < 3;
      int flags = message.get(1);
      boolean neverFilled = (old ? message.get(2) : flags >> 2 & 3) == 1;
      if (neverFilled || (old ? message.get(3) == 0 : (flags & 16) != 0)) {
        throw new IOException(path + " has parts that were never written, and no fill value");
      }
      value = old ? message.position(4) : (flags & 32) != 0 ? message.position(2) : null;
    }
    int size = value == null ? 0 : value.getInt();
    Storage.require(size <= 0 || size == bytesPerNumber(), "its fill value is of another type");
    double[] fill = new double[1];
    Objects.requireNonNull(numbers)
        .read(value == null || size <= 0 ? Binary.buffer(bytesPerNumber()) : value, 1, fill);
    return fill[0];
  }

  /** The error for a valid way to store the dataset, as in "is a virtual dataset". */
  IOException unreadable(String how) {
    return new IOException(path + " " + how
        + ", which gflow cannot read; save the array in a new file, plain or with gzip");
  }
}
