package org.gflow.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GifTest {
  private static Grid grid(int dimensions, int points) {
    return new Grid(IntStream.range(0, dimensions)
        .mapToObj(axis -> new Grid.Line("xyz".substring(axis, axis + 1), 0, 1, points, false))
        .toList());
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
  }

  /** Noise fills the table of codes many times over. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void imageIoReadsEachFrameAsItsPictureInTheCommonRange(int dimensions) throws IOException {
    Grid grid = grid(dimensions, dimensions == 3 ? 8 : 200);
    List<FieldPicture> frames = IntStream.of(1, 1000)
        .mapToObj(size -> FieldPicture.of(
            grid,
            "u",
            size,
            GridValues.of(new Random(size).doubles(grid.size(), 0, size).toArray())))
        .toList();
    ValueRange range = frames.get(0).range().and(frames.get(1).range());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Gif movie = new Gif(Channels.newChannel(bytes), range, 2);
    for (FieldPicture frame : frames) {
      movie.add(frame);
    }
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    assertThat(reader.getNumImages(true)).isEqualTo(2);
    for (int i = 0; i < 2; i++) {
      BufferedImage read = reader.read(i);
      BufferedImage drawn = ImageIO.read(new ByteArrayInputStream(frames.get(i).png(range)));
      assertThat(Arrays.mismatch(pixels(read), pixels(drawn))).isEqualTo(-1);
      assertThat(read.getRGB(200, 200)).isEqualTo(drawn.getRGB(200, 200));
      assertThat(read.getWidth()).isEqualTo(reader.getWidth(0));
    }
  }

  @Test
  void aPackedPictureKeepsItsRangeAndItsGaps() {
    Grid grid = grid(2, 2);
    FieldPicture picture =
        FieldPicture.of(grid, "u", 0, GridValues.of(new double[] {-2, Double.NaN, 0.3, 5}));
    FieldPicture unpacked = FieldPicture.unpacked(grid, "u", 0, ByteBuffer.wrap(picture.packed()));
    assertThat(unpacked.png()).isEqualTo(picture.png());
    assertThat(ValueRange.notedIn(picture.png())).isEqualTo(new ValueRange(-2, 5));
  }
}
