package org.gflow.internal.files.picture;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.gflow.internal.files.picture.Shading.Alpha;
import org.gflow.internal.files.picture.Shading.Colours;
import org.gflow.internal.files.picture.Shading.Shade;

/** What the tags of a TIFF page say. The JDK's own reader fails on 16 bits with a predictor. */
record TiffPage(Directory tags) {
  /** None, the three of fax machines, LZW, Deflate under both its numbers, and PackBits. */
  private static final Set<Long> COMPRESSIONS = Set.of(1L, 2L, 3L, 4L, 5L, 8L, 32946L, 32773L);

  private static final Map<Long, String> OTHER_COMPRESSIONS = Map.of(
      6L,
      "JPEG",
      7L,
      "JPEG",
      34712L,
      "JPEG 2000",
      34925L,
      "LZMA",
      50000L,
      "Zstandard",
      50001L,
      "WebP");
  private static final Map<Long, String> OTHER_COLOURS =
      Map.of(5L, "CMYK", 6L, "YCbCr", 8L, "Lab", 9L, "Lab", 10L, "Lab");
  private static final int MOST_PAGES = 1 << 15;
  private static final int UNSIGNED = 1;
  private static final int FLOATS = 3;
  private static final int PALETTE = 3;

  /** The bits of NewSubfileType that mark a thumbnail and a mask. */
  private static final int NO_PAGE = 1 | 4;

  static List<Pages.Header> headers(ImageInputStream in) throws IOException {
    int listed = countPages(in);
    in.seek(0);
    CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(in);
    if (directories.directoryCount() != listed) {
      throw new EOFException();
    }
    in.seek(0);
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    reader.setInput(in);
    List<Pages.Header> headers = new ArrayList<>();
    for (int index = 0; index < directories.directoryCount(); index++) {
      TiffPage page = new TiffPage(directories.getDirectory(index));
      if ((page.number(TIFF.TAG_SUBFILE_TYPE, 0) & NO_PAGE) == 0) {
        page.checkStorage(in.length());
        page.checkStack(directories.directoryCount());
        headers.add(page.header(reader, index));
      }
    }
    return headers;
  }

  /** Follows the chain of directories, which the library would end at a break without a word. */
  private static int countPages(ImageInputStream in) throws IOException {
    in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    boolean big = in.readShort() == TIFF.BIGTIFF_MAGIC;
    long link = big ? 8 : 4;
    for (int pages = 0; pages <= MOST_PAGES; pages++) {
      seek(in, link);
      long directory = big ? in.readLong() : in.readUnsignedInt();
      if (directory == 0) {
        return pages;
      }
      seek(in, directory);
      link = directory + (big ? 8 + 20 * in.readLong() : 2 + 12L * in.readUnsignedShort());
    }
    throw new IOException("it lists more than " + MOST_PAGES + " pages");
  }

  private static void seek(ImageInputStream in, long position) throws IOException {
    if (position < 0 || position > in.length()) {
      throw new EOFException();
    }
    in.seek(position);
  }

  private Pages.Header header(ImageReader reader, int index) throws IOException {
    long columns = number(TIFF.TAG_IMAGE_WIDTH, 0);
    long rows = number(TIFF.TAG_IMAGE_HEIGHT, 0);
    Pages.requireSize("a picture", columns, rows);
    Shading shading = shading();
    Orientation orientation = Orientation.of(number(TIFF.TAG_ORIENTATION, 1));
    return new Pages.Header(
        columns,
        rows,
        orientation,
        () -> new Page(reader.readRaster(index, null), shading, orientation));
  }

  private void checkStorage(long length) throws IOException {
    long compression = number(TIFF.TAG_COMPRESSION, 1);
    if (!COMPRESSIONS.contains(compression)) {
      throw new IOException("it is compressed with "
          + OTHER_COMPRESSIONS.getOrDefault(compression, "method " + compression)
          + "; save it with LZW, Deflate or no compression");
    }
    if (tags.getEntryById(TIFF.TAG_TILE_WIDTH) != null) {
      Pages.requireSize("tiles", number(TIFF.TAG_TILE_WIDTH, 0), number(TIFF.TAG_TILE_HEIGTH, 0));
    }
    boolean tiled = tags.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] starts = numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] lengths = numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    for (int part = 0; part < starts.length; part++) {
      if (starts[part] == 0) {
        throw new IOException("it is sparse: some of its parts were never written");
      }
      if (starts[part] < 0 || (part < lengths.length ? lengths[part] : 0) > length - starts[part]) {
        throw new EOFException();
      }
    }
  }

  /** ImageJ tells in its description what the pages are, and may list only the first. */
  private void checkStack(int pages) throws IOException {
    Entry description = tags.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
    String text = description == null ? "" : String.valueOf(description.getValue());
    if (!text.startsWith("ImageJ=")) {
      return;
    }
    if (count(text, "channels") > 1 || (count(text, "frames") > 1 && count(text, "slices") > 1)) {
      throw new IOException("it is a hyperstack; save one channel of it, at one time");
    }
    if (count(text, "images") > pages) {
      throw new IOException("it is a stack of " + count(text, "images") + " pictures that lists "
          + pages + "; save it as BigTIFF, or as .npy");
    }
  }

  private static int count(String description, String key) {
    Matcher match = Pattern.compile("(?m)^" + key + "=(\\d{1,9})").matcher(description);
    return match.find() ? Integer.parseInt(match.group(1)) : 1;
  }

  private Shading shading() throws IOException {
    long kind = number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1);
    if (kind < 0 || kind > PALETTE) {
      throw new IOException((kind < 0
              ? "it does not say which value is black"
              : "its colours are " + OTHER_COLOURS.getOrDefault(kind, "of kind " + kind))
          + "; save it as grey or RGB");
    }
    Colours colours = List.of(
            Colours.WHITE_IS_ZERO, Colours.BLACK_IS_ZERO, Colours.RGB, Colours.INDEXED)
        .get((int) kind);
    double white = white(colours);
    return new Shading(
        colours, alpha(colours), white, kind == PALETTE ? palette(white) : List.of(), List.of());
  }

  private double white(Colours colours) throws IOException {
    long format = number(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    long bits = number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    if (format != UNSIGNED && format != FLOATS) {
      throw new IOException(
          "its samples are " + (format == 2 ? "signed integers" : "not real numbers")
              + ", which have no black and white; save them unsigned, or as floats");
    }
    if (format == FLOATS && (colours == Colours.WHITE_IS_ZERO || colours == Colours.INDEXED)) {
      throw new IOException("its samples are floats whose 0 is not black; save it as plain grey");
    }
    int least = format == FLOATS ? 16 : number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) > 1 ? 8 : 1;
    int most = format == FLOATS ? 64 : colours == Colours.INDEXED ? 16 : 32;
    if (Long.bitCount(bits) != 1
        || bits < least
        || bits > most
        || Arrays.stream(numbers(TIFF.TAG_BITS_PER_SAMPLE)).anyMatch(other -> other != bits)) {
      throw new IOException("its samples have " + bits + " bits; save it with 8 or 16");
    }
    return format == FLOATS ? 1 : Math.scalb(1.0, (int) bits) - 1;
  }

  /** A further sample of no stated meaning may be a channel of data, or a page in disguise. */
  private Alpha alpha(Colours colours) throws IOException {
    long samples = number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    long extra = samples - (colours == Colours.RGB ? 3 : 1);
    long meaning = number(TIFF.TAG_EXTRA_SAMPLES, colours == Colours.RGB ? 2 : 0);
    if (extra == 0 || (extra == 1 && meaning == 0 && colours == Colours.RGB)) {
      return Alpha.NONE;
    }
    if (extra != 1
        || meaning == 0
        || colours == Colours.INDEXED
        || colours == Colours.WHITE_IS_ZERO) {
      throw new IOException(
          "it has " + samples + " channels that are not grey or RGB; save one of them");
    }
    return meaning == 1 ? Alpha.PREMULTIPLIED : Alpha.STRAIGHT;
  }

  /** All reds, then the greens and the blues. Programs widen 8 bits by 257, by 256, or not at all. */
  private List<Shade> palette(double largest) throws IOException {
    long[] map = numbers(TIFF.TAG_COLOR_MAP);
    int size = (int) largest + 1;
    if (map.length != 3 * size) {
      throw new IOException("it is damaged: its palette has the wrong length");
    }
    double white = Arrays.stream(map).allMatch(level -> level < 256)
        ? 255
        : Arrays.stream(map).allMatch(level -> level % 256 == 0) ? 255 * 256 : 65535;
    List<Shade> palette = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double luma =
          Shading.luma((double) map[i], (double) map[size + i], (double) map[2 * size + i]);
      palette.add(new Shade(luma / white, 1));
    }
    return palette;
  }

  private long number(int tag, long otherwise) {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** A tag's value is one number, or an array of any primitive type. */
  private long[] numbers(int tag) {
    Entry entry = tags.getEntryById(tag);
    if (entry == null) {
      return new long[0];
    }
    Object value = entry.getValue();
    if (value instanceof Number one) {
      return new long[] {one.longValue()};
    }
    long[] numbers = new long[Array.getLength(value)];
    Arrays.setAll(numbers, i -> Array.getLong(value, i));
    return numbers;
  }
}
