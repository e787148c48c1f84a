package org.gflow.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  /** Such as "8 5w": the points along each axis, and w for walls. */
  private static Grid grid(String axes) {
    List<Grid.Line> lines = new ArrayList<>();
    for (String axis : axes.split(" ", -1)) {
      boolean wall = axis.endsWith("w");
      lines.add(new Grid.Line(
          "x", 0, wall ? Math.PI : 2 * Math.PI, Integer.parseInt(axis.replace("w", "")), wall));
    }
    return new Grid(lines);
  }

  /** Its highest mode is 2: the Nyquist mode of four points, on which that is a cosine. */
  private static double[] waves(Grid grid) {
    double[] values = new double[(int) grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1;
      for (int axis = 0; axis < grid.dimensions(); axis++) {
        Grid.Line line = grid.axes().get(axis);
        double x = line.coordinate((int) (i / grid.stride(axis) % line.points()));
        values[i] *= 0.3 + Math.cos(line.wall() ? x : x + 1) + (axis + 1) * Math.cos(2 * x);
      }
    }
    return values;
  }

  private static double[] move(Grid from, double[] values, Grid to, int held) {
    double[] moved = new double[(int) to.size()];
    new Resampler(from.shape(), to, held).move(GridValues.of(values), GridSink.into(moved));
    return moved;
  }

  @ParameterizedTest
  @CsvSource({
    "4, 9",
    "9, 4",
    "5, 16",
    "3w, 8w",
    "17w, 4w",
    "6 5w, 11 5w",
    "7w 12, 3w 20",
    "4 6w 9, 10 3w 6"
  })
  void whatBothGridsResolveIsExact(String from, String to) {
    assertThat(move(grid(from), waves(grid(from)), grid(to), 1 << 20))
        .containsExactly(waves(grid(to)), within(1e-13));
  }

  @Test
  void noiseKeepsItsMeanAndComesBackFromAFinerGrid() {
    Grid own = grid("8 6w");
    double[] noise = new Random(1).doubles(own.size()).toArray();
    Grid fine = grid("13 16w");

    assertThat(move(fine, move(own, noise, fine, 1 << 20), own, 1 << 20))
        .containsExactly(noise, within(1e-14));
    assertThat(Arrays.stream(move(own, noise, grid("3 2w"), 1 << 20)).average().orElseThrow())
        .isCloseTo(Arrays.stream(noise).average().orElseThrow(), within(1e-15));
  }

  @Test
  void readingTheSourceInPartsChangesNoBit() {
    Grid own = grid("12 7w 10");
    double[] noise = new Random(2).doubles(own.size()).toArray();

    assertThat(move(own, noise, grid("5 4w 6"), 1))
        .containsExactly(move(own, noise, grid("5 4w 6"), 1 << 20));
  }
}
