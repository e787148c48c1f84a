package org.gflow.internal.files.picture;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.gflow.internal.binary.Unpacked;
import org.gflow.internal.files.picture.Shading.Alpha;
import org.gflow.internal.files.picture.Shading.Colours;
import org.gflow.internal.files.picture.Shading.Shade;

/** The picture of a PNG file. Its chunks are walked here, since the JDK does not test their sums. */
final class PngPage {
  private static final int SIGNATURE = 8;

  // The types of colour.
  private static final int GREY = 0;
  private static final int RGB = 2;

  private final ImageInputStream in;
  private ByteBuffer header = ByteBuffer.allocate(0);
  private Orientation orientation = Orientation.UPRIGHT;

  /** The samples of the one colour that stands for no colour, if there is one. */
  private ByteBuffer transparent = ByteBuffer.allocate(0);

  private PngPage(ImageInputStream in) {
    this.in = in;
  }

  static Pages.Header header(ImageInputStream in) throws IOException {
    PngPage page = new PngPage(in);
    in.seek(SIGNATURE);
    page.readChunk();
    long columns = Integer.toUnsignedLong(page.header.getInt(0));
    long rows = Integer.toUnsignedLong(page.header.getInt(4));
    Pages.requireSize("a picture", columns, rows);
    if (columns * rows * page.bits() / Byte.SIZE > in.length() * Unpacked.MOST_PER_BYTE) {
      throw new EOFException();
    }
    boolean more = true;
    while (more) {
      more = page.readChunk();
    }
    return new Pages.Header(columns, rows, page.orientation, page::decode);
  }

  private int bits() {
    return header.get(8);
  }

  /** Tells whether more follow. */
  private boolean readChunk() throws IOException {
    long length = in.readUnsignedInt();
    if (length > in.length() - in.getStreamPosition()) {
      throw new EOFException();
    }
    byte[] type = new byte[4];
    in.readFully(type);
    CRC32 checksum = new CRC32();
    checksum.update(type);
    byte[] bytes = new byte[(int) Math.min(length, 1 << 16)];
    for (long left = length; left > 0; left -= bytes.length) {
      int count = (int) Math.min(left, bytes.length);
      in.readFully(bytes, 0, count);
      checksum.update(bytes, 0, count);
    }
    if (in.readUnsignedInt() != checksum.getValue()) {
      throw new IOException("it is damaged: a checksum fails");
    }
    String name = new String(type, StandardCharsets.ISO_8859_1);
    switch (name) {
      case "IHDR" -> header = ByteBuffer.wrap(bytes);
      case "tRNS" -> transparent = ByteBuffer.wrap(bytes);
      case "eXIf" -> orientation = length == bytes.length ? orientation(bytes) : orientation;
      case "acTL" -> throw new IOException("it is an animated PNG; save one frame of it");
      default -> {}
    }
    return !name.equals("IEND");
  }

  private static Orientation orientation(byte[] exif) throws IOException {
    int start = exif.length > 6 && exif[0] == 'E' ? 6 : 0; // Some keep JPEG's prefix, "Exif".
    try (var tags = new ByteArrayImageInputStream(Arrays.copyOfRange(exif, start, exif.length))) {
      Entry entry = new TIFFReader().read(tags).getEntryById(TIFF.TAG_ORIENTATION);
      return Orientation.of(entry == null ? 1 : ((Number) entry.getValue()).longValue());
    }
  }

  private Page decode() throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try {
      in.seek(0);
      reader.setInput(in, true, true);
      ImageReadParam asStored = reader.getDefaultReadParam();
      asStored.setDestinationType(reader.getRawImageType(0));
      BufferedImage image = reader.read(0, asStored);
      return new Page(image.getRaster(), shading(image), orientation);
    } finally {
      reader.dispose();
    }
  }

  private Shading shading(BufferedImage image) {
    int kind = header.get(9);
    double white = (1 << bits()) - 1;
    if ((kind & 1) != 0 && image.getColorModel() instanceof IndexColorModel colours) {
      List<Shade> palette = new ArrayList<>();
      for (int i = 0; i <= white; i++) {
        double luma = Shading.luma(colours.getRed(i), colours.getGreen(i), colours.getBlue(i));
        palette.add(new Shade(luma / 255, colours.getAlpha(i) / 255.0));
      }
      return new Shading(Colours.INDEXED, Alpha.NONE, white, palette, List.of());
    }
    List<Integer> key = new ArrayList<>();
    for (int at = 0; (kind == GREY || kind == RGB) && at + 2 <= transparent.limit(); at += 2) {
      key.add((int) transparent.getChar(at));
    }
    return new Shading(
        (kind & 2) != 0 ? Colours.RGB : Colours.BLACK_IS_ZERO,
        (kind & 4) != 0 ? Alpha.STRAIGHT : Alpha.NONE,
        white,
        List.of(),
        key);
  }
}
