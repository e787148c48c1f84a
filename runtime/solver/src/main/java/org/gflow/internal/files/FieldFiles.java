package org.gflow.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ByteSource;
import org.gflow.internal.exchange.FieldReader;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.exchange.GridSink;

/** Reads arrays, pictures and tables. It goes by a file's content, not by its name. */
public final class FieldFiles implements FieldReader {
  private interface Use<T> {
    T of(ArrayFile file) throws IOException;
  }

  @Override
  public void read(Path named, int[] shape, GridSink into, Consumer<String> warnings)
      throws IOException {
    open(named, warnings, file -> {
      file.read(shape, into);
      return shape;
    });
  }

  @Override
  public int[] shape(Path named, int axes, Consumer<String> warnings) throws IOException {
    return open(named, warnings, file -> file.shape(axes));
  }

  @Override
  public double[][] table(Path named, Consumer<String> warnings) throws IOException {
    return open(
            named,
            warnings,
            file -> file instanceof Table table
                ? CsvColumns.read(table.text(), table.doubts())
                : TableRows.of(file))
        .columns();
  }

  private static <T> T open(Path named, Consumer<String> warnings, Use<T> use) throws IOException {
    Path file = PackedInputs.locate(named);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException(
            Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
      }
      try (FileChannel in = FileChannel.open(file)) {
        return use.of(recognize(file, in, new Doubts(FileNames.name(named), warnings)));
      }
    } catch (FileSystemException e) {
      throw new IOException(FileNames.reason(e), e);
    }
  }

  private static ArrayFile recognize(Path file, FileChannel in, Doubts doubts) throws IOException {
    byte[] first = Binary.read(in, 0, (int) Math.min(in.size(), 1024)).array();
    String start = new String(first, StandardCharsets.ISO_8859_1);
    if (start.startsWith(NpyReader.SIGNATURE)) {
      return new NpyReader(ByteSource.of(in), in.size());
    }
    long hdf5 = Hdf5Reader.start(in);
    if (hdf5 >= 0) {
      return new Hdf5Reader(in, hdf5, doubts);
    }
    if (start.startsWith("PK\3\4")) {
      return new NpzReader(file, doubts);
    }
    if (PictureReader.recognizes(start)) {
      return new PictureReader(file, start, doubts);
    }
    if (MatReader.recognizes(start)) {
      return new MatReader(file, in, doubts);
    }
    OtherFormats.refuse(start);
    OtherFormats.checkText(start, doubts);
    return new Table(new TextFile(file, first), doubts);
  }

  private record Table(TextFile text, Doubts doubts) implements ArrayFile {
    @Override
    public int[] shape(int axes) throws IOException {
      return CsvReader.shape(text, axes, doubts);
    }

    @Override
    public void read(int[] shape, GridSink into) throws IOException {
      CsvReader.read(text, shape, into, doubts);
    }
  }
}
