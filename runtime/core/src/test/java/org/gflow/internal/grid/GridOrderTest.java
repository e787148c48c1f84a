package org.gflow.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.exchange.GridSink;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tiles against the grid's own order, on layouts that take the axes in every order. */
class GridOrderTest {
  static Stream<int[]> shapes() {
    return Stream.of(
        new int[] {7},
        new int[] {-6},
        new int[] {9, 6},
        new int[] {5, 10},
        new int[] {6, -11},
        new int[] {-5, -7},
        new int[] {9, 4, 6},
        new int[] {3, 10, -5},
        new int[] {-7, 3, 4},
        new int[] {-3, -9, -5});
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyPointKnowsItsIndexAndItsCoordinates(int[] shape) {
    try (Space space = Spaces.of(2, shape)) {
      Grid grid = space.grid();
      Lease array = space.leasePoints();
      space.overPoints(tile -> {
        for (int i = tile.at; i < tile.at + tile.length; i++) {
          array.data[array.offset + i] = (double) tile.gridIndex(i);
        }
      });
      assertThat(Spaces.toArray(space.readPoints(array)))
          .containsExactly(indices(grid).toArray());

      for (int a = 0; a < shape.length; a++) {
        int axis = a;
        Grid.Line line = grid.axes().get(axis);
        space.overPoints(tile -> tile.fillAlong(axis, line.coordinates(), array));
        assertThat(Spaces.toArray(space.readPoints(array)))
            .containsExactly(indices(grid)
                .map(i -> line.coordinate((int) ((long) i / grid.stride(axis) % line.points())))
                .toArray());
      }

      space.fillLines(
          array,
          (worker, line, into) -> Arrays.setAll(into, i -> (double) (line * into.length + i)));
      assertThat(Spaces.toArray(space.readPoints(array)))
          .containsExactly(indices(grid).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void stretchesOfAnyLengthAndOrderComeBack(int[] shape) {
    try (Space space = Spaces.of(1, shape)) {
      double[] values = indices(space.grid()).map(i -> i + 1).toArray();
      Lease points = space.leasePoints();
      Lease modes = space.leaseModes();
      for (GridSink sink : List.of(space.writePoints(points), space.writeModes(modes))) {
        for (int end = values.length; end > 0; end -= 13) {
          int first = Math.max(0, end - 13);
          sink.put(first, values, first, end - first);
        }
      }
      double[] middle = new double[4];
      space.readModes(modes).copy(2, middle, 4);

      assertThat(Spaces.toArray(space.readPoints(points))).containsExactly(values);
      assertThat(Spaces.toArray(space.readModes(modes))).containsExactly(values);
      assertThat(middle).containsExactly(3, 4, 5, 6);
    }
  }

  private static DoubleStream indices(Grid grid) {
    return IntStream.range(0, (int) grid.size()).asDoubleStream();
  }
}
