package org.gflow.internal.files;

import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.hdf5.Catalog;
import org.gflow.internal.files.hdf5.Dataset;

/** Reads the one numeric dataset of an HDF5 file that has the grid's shape. */
final class Hdf5Reader {
  private static final int LISTED = 6;

  /** How a dataset has the grid's shape. Each kind gives way to those before it. */
  private enum Fit {
    NUMBERS,
    /** In 1-D the coordinates that are saved beside a field have its shape. */
    COORDINATES,
    BOOLEANS,
    /** A MATLAB array u(ix, iy). */
    REVERSED,
    NONE
  }

  private Hdf5Reader() {}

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

  static void read(FileChannel in, long start, int[] shape, GridSink into, Doubts doubts)
      throws IOException {
    try {
      Catalog catalog = new Catalog(in, start);
      Dataset dataset = choose(catalog, shape);
      boolean reversed = !Shapes.fits(dataset.shape(), shape);
      NetCdfUnpacker unpacker = new NetCdfUnpacker(dataset, into);
      dataset.read(unpacker, reversed ? AxisOrder.FIRST_FASTEST : AxisOrder.LAST_FASTEST);
      unpacker.checkMissing(doubts);
      NetCdf.checkOrder(dataset, catalog.datasets(), doubts);
      if (Matlab.saved(dataset)) {
        Matlab.checkOrder(dataset, shape, reversed, doubts);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException(explain(e), e);
    }
  }

  private static Dataset choose(Catalog catalog, int[] shape) throws IOException {
    List<Dataset> numeric = new ArrayList<>();
    List<String> others = new ArrayList<>(catalog.others());
    List<Dataset> best = new ArrayList<>();
    Fit bestFit = Fit.NONE;
    for (Dataset dataset : catalog.datasets()) {
      String content =
          dataset.otherContent() != null ? dataset.otherContent() : Matlab.otherContent(dataset);
      if (content != null) {
        others.add(
            Shapes.fits(dataset.shape(), shape) ? 0 : others.size(),
            dataset.path() + " holds " + content);
      } else if (!NetCdf.isBareDimension(dataset)) {
        numeric.add(dataset);
        Fit fit = fit(dataset, shape);
        if (fit.compareTo(bestFit) < 0) {
          bestFit = fit;
          best.clear();
        }
        if (fit == bestFit) {
          best.add(dataset);
        }
      }
    }
    if (bestFit == Fit.NONE) {
      throw new IOException(
          noneFits(numeric, shape) + (others.isEmpty() ? "" : "; " + list(others.stream())));
    }
    if (best.size() > 1) {
      throw new IOException("it has several datasets of the grid's shape: " + withShapes(best)
          + "; save the one that you want in a file of its own");
    }
    return best.get(0);
  }

  private static Fit fit(Dataset dataset, int[] shape) throws IOException {
    if (!Shapes.fits(dataset.shape(), shape)) {
      return Matlab.saved(dataset) && Shapes.fits(Shapes.reversed(dataset.shape()), shape)
          ? Fit.REVERSED
          : Fit.NONE;
    }
    if (dataset.isSymbolic()) {
      return Fit.BOOLEANS;
    }
    return shape.length == 1 && (dataset.name().equals("x") || NetCdf.isCoordinate(dataset))
        ? Fit.COORDINATES
        : Fit.NUMBERS;
  }

  private static String noneFits(List<Dataset> numeric, int[] shape) {
    return switch (numeric.size()) {
      case 0 -> "it has no dataset of real numbers";
      case 1 -> Shapes.mismatch(numeric.get(0).shape(), shape);
      default ->
        "no dataset has the grid's shape " + Shapes.text(Shapes.of(shape)) + "; it has "
            + withShapes(numeric);
    };
  }

  private static String withShapes(List<Dataset> datasets) {
    return list(datasets.stream()
        .map(dataset -> dataset.path() + " (" + Shapes.text(dataset.shape()) + ")"));
  }

  private static String list(Stream<String> items) {
    List<String> first = items.limit(LISTED + 1).toList();
    return first.stream()
        .limit(LISTED)
        .collect(Collectors.joining(", ", "", first.size() > LISTED ? " and more" : ""));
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
