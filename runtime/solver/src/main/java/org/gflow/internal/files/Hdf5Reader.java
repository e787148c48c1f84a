package org.gflow.internal.files;

import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.NamedArrays.Role;
import org.gflow.internal.files.hdf5.Catalog;
import org.gflow.internal.files.hdf5.Dataset;

/**
 * Reads the one numeric dataset of an HDF5 file that has the grid's shape.
 *
 * @param signature the position of the file's signature
 */
record Hdf5Reader(FileChannel in, long signature, Doubts doubts) implements ArrayFile {
  /** The position of the signature, at the start or after a user block; -1 if there is none. */
  static long start(FileChannel in) throws IOException {
    int length = Hdf5.SIGNATURE.length();
    for (long at = 0; at + length <= in.size(); at = Math.max(512, 2 * at)) {
      if (new String(Binary.read(in, at, length).array(), StandardCharsets.ISO_8859_1)
          .equals(Hdf5.SIGNATURE)) {
        return at;
      }
    }
    return -1;
  }

  @Override
  public int[] shape(int axes) throws IOException {
    try {
      return arrays(new Catalog(in, signature)).shape(axes, doubts);
    } catch (RuntimeException | StackOverflowError e) {
      throw refusal(e);
    }
  }

  @Override
  public void read(int[] shape, GridSink into) throws IOException {
    try {
      Catalog catalog = new Catalog(in, signature);
      Dataset dataset = arrays(catalog).fitting(shape).source();
      boolean reversed = !Shapes.fits(dataset.shape(), shape);
      NetCdfUnpacker unpacker = new NetCdfUnpacker(dataset, into);
      dataset.read(unpacker, reversed ? AxisOrder.FIRST_FASTEST : AxisOrder.LAST_FASTEST);
      unpacker.checkMissing(doubts);
      NetCdf.checkOrder(dataset, catalog.datasets(), doubts);
      if (Matlab.saved(dataset)) {
        Matlab.checkOrder(dataset.name(), shape, reversed, doubts);
      }
    } catch (RuntimeException | StackOverflowError e) {
      throw refusal(e);
    }
  }

  private static NamedArrays<Dataset> arrays(Catalog catalog) throws IOException {
    NamedArrays<Dataset> arrays = new NamedArrays<>("dataset");
    for (String other : catalog.others()) {
      arrays.addOther(other, new long[0]);
    }
    for (Dataset dataset : catalog.datasets()) {
      String content =
          dataset.otherContent() != null ? dataset.otherContent() : Matlab.otherContent(dataset);
      if (content != null) {
        arrays.addOther(dataset.path() + " holds " + content, dataset.shape());
      } else if (!NetCdf.isBareDimension(dataset)) {
        arrays.add(dataset, dataset.path(), dataset.shape(), role(dataset), Matlab.saved(dataset));
      }
    }
    return arrays;
  }

  private static Role role(Dataset dataset) throws IOException {
    if (dataset.isSymbolic()) {
      return Role.BOOLEANS;
    }
    return NetCdf.isCoordinate(dataset) ? Role.COORDINATES : Role.named(dataset.name());
  }

  private static IOException refusal(Throwable failure) {
    return failure instanceof UncheckedIOException
            && failure.getCause() instanceof IOException cause
        ? cause
        : new IOException(explain(failure), failure);
  }

  private static String explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof UnsupportedHdfException) {
      return "it uses a part of HDF5 that gflow cannot read (" + cause.getMessage() + ")";
    }
    if (cause instanceof HdfChecksumMismatchException) {
      return "it is damaged: a checksum fails";
    }
    return "it is damaged: "
        + (cause instanceof HdfException ? cause.getMessage() : "its parts do not fit together");
  }
}
