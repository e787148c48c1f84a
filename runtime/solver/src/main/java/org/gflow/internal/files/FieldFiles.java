package org.gflow.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.FieldReader;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.exchange.GridSink;

/** Reads .npy, HDF5 and CSV files. It goes by a file's content, not by its name. */
public final class FieldFiles implements FieldReader {
  @Override
  public void read(Path named, int[] shape, GridSink into, Consumer<String> warnings)
      throws IOException {
    Path file = PackedInputs.locate(named);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException(
            Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
      }
      try (FileChannel in = FileChannel.open(file)) {
        byte[] first = Binary.read(in, 0, (int) Math.min(in.size(), 1024)).array();
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u0093NUMPY")) {
          NpyReader.read(in, shape, into);
          return;
        }
        Doubts doubts = new Doubts(FileNames.name(named), warnings);
        long hdf5 = Hdf5Reader.start(in);
        if (hdf5 >= 0) {
          Hdf5Reader.read(in, hdf5, shape, into, doubts);
        } else if (start.startsWith("PK\3\4") || start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
          throw new IOException(
              "it is a workbook or an archive; save the one array as CSV, or with numpy.save");
        } else if (start.startsWith("MATLAB 5")) {
          throw new IOException(
              "it is in an old format of MATLAB; save it with -v7.3, or with h5write");
        } else if (start.matches("(?s)CDF[\1\2\5].*")) {
          throw new IOException(
              "it is in a classic format of NetCDF; convert it with `nccopy -k nc4`");
        } else {
          CsvReader.read(new TextFile(file, first), shape, into, doubts);
        }
      }
    } catch (FileSystemException e) {
      throw new IOException(FileNames.reason(e), e);
    }
  }
}
