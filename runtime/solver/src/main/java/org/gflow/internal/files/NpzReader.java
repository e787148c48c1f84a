package org.gflow.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gflow.internal.binary.Unpacked;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.NamedArrays.Role;

/** Reads the one array of the grid's shape from a zip archive of .npy files. */
record NpzReader(Path file, Doubts doubts) implements ArrayFile {
  private static final int MOST_ARRAYS = 10_000;
  private static final int MOST_SPARE_BYTES = 1 << 20;

  @Override
  public int[] shape(int axes) throws IOException {
    try (ZipFile zip = open()) {
      ZipEntry entry = arrays(zip).withAxes(axes).source();
      try (Unpacked in = new Unpacked(zip.getInputStream(entry))) {
        return new NpyReader(in, entry.getSize()).shape(axes);
      }
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  @Override
  public void read(int[] shape, GridSink into) throws IOException {
    try (ZipFile zip = open()) {
      ZipEntry entry = arrays(zip).fitting(shape).source();
      if (entry.getSize() > Double.BYTES * Shapes.size(shape) + MOST_SPARE_BYTES) {
        throw new ZipException("an array is longer than its shape allows");
      }
      CRC32 checksum = new CRC32();
      try (Unpacked in =
          new Unpacked(new CheckedInputStream(zip.getInputStream(entry), checksum))) {
        new NpyReader(in, entry.getSize()).read(shape, into);
        in.finish(entry.getSize());
      }
      if (checksum.getValue() != entry.getCrc()) {
        throw new ZipException("a checksum fails");
      }
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  private ZipFile open() throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException | EOFException e) {
      throw new IOException("it is an archive or a workbook that is damaged or cut short", e);
    }
  }

  private NamedArrays<ZipEntry> arrays(ZipFile zip) throws IOException {
    NamedArrays<ZipEntry> arrays = new NamedArrays<>("array");
    for (ZipEntry entry : entries(zip)) {
      if (entry.getSize() / Unpacked.MOST_PER_BYTE
          > Math.min(entry.getCompressedSize(), file.toFile().length())) {
        throw new ZipException("an array claims more bytes than the file can hold");
      }
      String name = entry.getName().replaceFirst("\\.npy$", "");
      try (Unpacked in = new Unpacked(zip.getInputStream(entry))) {
        NpyReader array = new NpyReader(in, entry.getSize());
        if (array.otherContent() != null) {
          arrays.addOther(name + " holds " + array.otherContent(), array.sizes());
        } else {
          Role role = array.holdsBooleans() ? Role.BOOLEANS : Role.named(name);
          arrays.add(entry, name, array.sizes(), role, false);
        }
      }
    }
    return arrays;
  }

  private static List<? extends ZipEntry> entries(ZipFile zip) throws IOException {
    if (zip.size() > MOST_ARRAYS) {
      throw new IOException("it holds " + zip.size() + " files, and may hold " + MOST_ARRAYS);
    }
    if (zip.getEntry("format.npy") != null && zip.getEntry("shape.npy") != null) {
      throw new IOException("it holds a sparse matrix; save its .toarray() with numpy.save");
    }
    List<? extends ZipEntry> entries;
    try {
      entries = zip.stream()
          .filter(entry -> entry.getName().endsWith(".npy"))
          .filter(entry -> !entry.getName().startsWith("__MACOSX/"))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged: the names of its files are no text", e);
    }
    if (entries.isEmpty()) {
      throw new IOException(
          "it is a workbook or an archive; save the one array as CSV, or with numpy.save");
    }
    return entries;
  }

  private static IOException damaged(IOException cause) {
    return new IOException(
        cause instanceof EOFException ? "it is cut short" : "it is damaged: " + cause.getMessage(),
        cause);
  }
}
