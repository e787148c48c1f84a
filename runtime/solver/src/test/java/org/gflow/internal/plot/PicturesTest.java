package org.gflow.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesTest {
  private static final int YELLOW = 0xfde725;

  private static BufferedImage decode(Picture picture) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(picture.png()));
  }

  private static Grid grid(int... points) {
    return new Grid(IntStream.range(0, points.length)
        .mapToObj(axis -> new Grid.Line("xyz".substring(axis, axis + 1), 0, 1, points[axis], false))
        .toList());
  }

  @Test
  void xRunsRightAndYUp() throws IOException {
    // Only u[ix = 1, iy = 0] is high.
    BufferedImage image =
        decode(FieldPicture.of(grid(2, 2), "u", 0, GridValues.of(new double[] {0, 0, 1, 0})));
    List<Boolean> high = new ArrayList<>();
    for (int y : new int[] {150, 450}) {
      for (int x : new int[] {150, 450}) {
        high.add((image.getRGB(x, y) & 0xffffff) == YELLOW);
      }
    }
    assertThat(high).containsExactly(false, false, false, true);
  }

  @Test
  void slicesPassThroughTheMiddle() {
    double[] values = IntStream.range(0, 2 * 3 * 4).asDoubleStream().toArray();
    Slice xz = Slice.of(grid(2, 3, 4), GridValues.of(values), AxisOrder.LAST_FASTEST, 0, 2, 100);
    assertThat(xz.caption()).isEqualTo("y = 0.3333");
    assertThat(xz.cells())
        .containsExactly(
            new double[] {4, 16}, new double[] {5, 17}, new double[] {6, 18}, new double[] {7, 19});
  }

  @ParameterizedTest
  @CsvSource({"37,23,1", "9,20011,1", "20011,9,1", "31,47,23"})
  void aCellHasTheBitsOfItsPlainSumInEitherOrderOfAxes(int nx, int ny, int nz) {
    double[] values = new Random(1).doubles((long) nx * ny * nz).toArray();
    double[] turned = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      turned[(i % nz * ny + i / nz % ny) * nx + i / nz / ny] = values[i];
    }
    Grid grid = nz == 1 ? grid(nx, ny) : grid(nx, ny, nz);
    double[][] expected = new double[7][7];
    for (int row = 0; row < 7; row++) {
      for (int column = 0; column < 7; column++) {
        int depth = (row + 1) * ny / 7 - row * ny / 7;
        int width = (column + 1) * nx / 7 - column * nx / 7;
        for (int i = 0; i < width * depth; i++) {
          int index = (column * nx / 7 + i / depth) * ny + row * ny / 7 + i % depth;
          expected[row][column] += 1.0 / depth / width * values[index * nz + nz / 2];
        }
      }
    }
    assertThat(Slice.of(grid, GridValues.of(values), AxisOrder.LAST_FASTEST, 0, 1, 7)
            .cells())
        .containsExactly(expected);
    assertThat(Slice.of(grid, GridValues.of(turned), AxisOrder.FIRST_FASTEST, 0, 1, 7)
            .cells())
        .containsExactly(expected);
  }

  @Test
  void aGridOfMorePointsThanAnArrayHoldsIsSliced() {
    GridValues indices = new GridValues() {
      @Override
      public long size() {
        return 1L << 33;
      }

      @Override
      public void copy(long from, double[] into, int count) {
        for (int i = 0; i < count; i++) {
          into[i] = (double) (from + i);
        }
      }
    };
    Slice xy = Slice.of(grid(2, 4, 1 << 30), indices, AxisOrder.LAST_FASTEST, 0, 1, 100);
    assertThat(xy.cells().get(3)).containsExactly(3.5 * (1 << 30), 7.5 * (1 << 30));
  }

  @Test
  void theColourMapGetsLighterThroughout() {
    double last = -1;
    for (int level = 0; level <= 32; level++) {
      int colour = ColourMap.at(level / 32.0);
      double luma =
          0.2126 * (colour >> 16) + 0.7152 * ((colour >> 8) & 0xff) + 0.0722 * (colour & 0xff);
      assertThat(luma).isGreaterThan(last);
      last = luma;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "1,1.0000000000000002",
    "1,1.00000001",
    "-1.7e308,1.7e308",
    "1.7e308,1.7e308",
    "4.9e-324,0",
    "NaN,1",
    "NaN,Infinity"
  })
  void anyValuesGiveAPictureOfModestSize(double first, double second) throws IOException {
    for (Grid grid : List.of(grid(8), grid(4, 2), grid(2, 2, 2))) {
      double[] values =
          IntStream.range(0, 8).mapToDouble(i -> i % 2 == 0 ? first : second).toArray();
      assertThat(
              decode(FieldPicture.of(grid, "φ数𝜓", 1e-7, GridValues.of(values))).getWidth())
          .isBetween(600, 1500);
    }
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(new Scale(-0.31, 0.62, false).ticks(5))
        .extracting(Scale.Tick::label)
        .containsExactly("-0.2", "0", "0.2", "0.4", "0.6");
    assertThat(new Scale(-9.5, 0.2, true).ticks(4))
        .extracting(Scale.Tick::label)
        .containsExactly("1e-9", "1e-6", "0.001", "1");
  }

  @Test
  void anEnvelopeKeepsSpikesInOrder() {
    Envelope envelope = new Envelope();
    double[] values = {1, 9, 1, -3, 1};
    for (int i = 0; i < values.length; i++) {
      envelope.add(i, values[i]);
    }
    envelope.endStretch();
    assertThat(envelope.x()).containsExactly(1, 3);
    assertThat(envelope.y()).containsExactly(9, -3);
  }

  @Test
  void namesStayTextInSvg() {
    assertThat(new Chart("<b>", "t", "a&b")
            .line("\"", new double[] {0}, new double[] {1})
            .svg())
        .contains("&lt;b&gt;", "a&amp;b")
        .doesNotContain("<b>");
  }
}
