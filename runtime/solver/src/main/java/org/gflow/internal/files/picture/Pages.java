package org.gflow.internal.files.picture;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The pictures of a file, all of one size. Opening it reads only their headers. */
public final class Pages implements Closeable {
  /** A page is decoded as a whole, so it may have no more pixels than 8192 by 8192. */
  private static final long MOST_PIXELS = 1 << 26;

  interface Decoder {
    Page decode() throws IOException;
  }

  /** A page that is not yet decoded, with its size as it is stored. */
  record Header(long columns, long rows, Orientation orientation, Decoder decoder) {
    int width() {
      return (int) (orientation.transposes() ? rows : columns);
    }

    int height() {
      return (int) (orientation.transposes() ? columns : rows);
    }
  }

  private interface Format {
    List<Header> headers(ImageInputStream in) throws IOException;
  }

  private final ImageInputStream in;
  private final List<Header> headers;

  private Pages(Path file, Format format) throws IOException {
    in = new FileImageInputStream(file.toFile());
    try {
      headers = format.headers(in);
      requireOneSize();
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      in.close();
      throw refusal(e);
    }
  }

  public static Pages ofPng(Path file) throws IOException {
    return new Pages(file, in -> List.of(PngPage.header(in)));
  }

  public static Pages ofTiff(Path file) throws IOException {
    return new Pages(file, TiffPage::headers);
  }

  public int width() {
    return headers.get(0).width();
  }

  public int height() {
    return headers.get(0).height();
  }

  public int count() {
    return headers.size();
  }

  public Page decode(int index) throws IOException {
    try {
      return headers.get(index).decoder.decode();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw refusal(e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  static void requireSize(String what, long columns, long rows) throws IOException {
    if (columns < 1 || rows < 1) {
      throw new IOException("it is damaged: it has " + what + " of no pixels");
    }
    if (columns > MOST_PIXELS / rows) {
      throw new IOException(
          "it has " + what + " of " + columns + "x" + rows + " pixels, and the limit is "
              + MOST_PIXELS + " in all; scale it down, or save it as .npy");
    }
  }

  private void requireOneSize() throws IOException {
    if (headers.isEmpty()) {
      throw new IOException("it is damaged: it holds no picture");
    }
    for (Header header : headers) {
      if (header.width() != width() || header.height() != height()) {
        throw new IOException("its pages differ in size: " + width() + "x" + height() + " and "
            + header.width() + "x" + header.height() + "; save those that you want by themselves");
      }
    }
  }

  /** Our own refusals are plain IOExceptions, and pass. */
  private static IOException refusal(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return new IOException("it claims more memory than there is", failure);
    }
    if (cause instanceof EOFException) {
      return new IOException("it is cut short", failure);
    }
    if (failure instanceof IOException own
        && !(own instanceof IIOException || own instanceof ZipException)) {
      return own;
    }
    return new IOException(
        "it is damaged: "
            + (cause instanceof IOException ? cause.getMessage() : "its parts do not fit together"),
        failure);
  }
}
