package org.gflow.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.kernel.PortableKernels;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole transforms on random grids, with both back ends. */
class SpaceTest {
  private static final int[] SIZES = {2, 3, 4, 5, 7, 8, 12, 16, 17, 18, 20, 32, 33};

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void modesAgreeWithTheDirectSumAndTheInverseIsTheAdjoint(int seed) {
    Random random = new Random(seed);
    Grid grid = randomGrid(random, 1 + seed % 3);
    int oddAxes = seed % 2 == 0 ? 0 : random.nextInt(8) & grid.walls();
    double[] values = random.doubles(grid.size(), -1, 1).toArray();
    double[] weights = random.doubles(grid.size(), -1, 1).toArray();
    double[] expected = IntStream.range(0, values.length)
        .mapToDouble(i -> directSum(grid, oddAxes, values, i))
        .toArray();
    for (TransformKernels kernels :
        List.of(new VectorKernels(), new PortableKernels(1 + seed % 4, new ScalarArithmetic()))) {
      try (Space space = new TiledSpace(grid, kernels, 1 + seed % 3)) {
        Channel channel = space.leaseChannel(oddAxes);
        Span modes = space.leaseModes();
        Span points = space.leasePoints();
        space.writePoints(points).put(0, values, 0, values.length);
        space.overPoints(List.of(), List.of(channel), tile -> tile.send(points, channel));
        space.overModes(tile -> tile.receive(channel, modes));
        double[] actual = new double[values.length];
        space.readModes(modes).copy(0, actual, actual.length);
        assertThat(actual).as("%s, odd %d", grid, oddAxes).containsExactly(expected, within(1e-14));

        space.writeModes(modes).put(0, weights, 0, weights.length);
        space.overModes(tile -> tile.send(modes, channel));
        space.overPoints(List.of(channel), List.of(), tile -> tile.receive(channel, points));
        space.readPoints(points).copy(0, actual, actual.length);
        assertThat(dot(actual, values) / values.length)
            .isCloseTo(dot(weights, expected), within(1e-13));
        if (oddAxes == 0) {
          assertThat(dot(actual, actual) / values.length)
              .isCloseTo(dot(weights, weights), withinPercentage(1e-11));
        }
      }
    }
  }

  private static Grid randomGrid(Random random, int dimensions) {
    List<Grid.Line> axes = new ArrayList<>();
    for (int axis = 0, room = 1500; axis < dimensions; axis++) {
      int points = Math.max(2, Math.min(room, SIZES[random.nextInt(SIZES.length)]));
      axes.add(new Grid.Line("x" + axis, 0, 1, points, random.nextInt(5) < 2));
      room /= points;
    }
    return new Grid(axes);
  }

  /** The value at one index of {@link Space#readModes}, from the definition of the basis. */
  private static double directSum(Grid grid, int oddAxes, double[] values, int index) {
    int[] shape = grid.shape();
    int negative = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      int m = index / (int) grid.stride(axis) % shape[axis];
      negative += (int) grid.stride(axis)
          * (grid.axes().get(axis).wall() ? m : (shape[axis] - m) % shape[axis]);
    }
    double sum = 0;
    for (int point = 0; point < values.length; point++) {
      double size = index == negative ? 1 : Math.sqrt(2);
      double angle = 0;
      for (int axis = 0; axis < shape.length; axis++) {
        int m = Math.min(index, negative) / (int) grid.stride(axis) % shape[axis];
        int j = point / (int) grid.stride(axis) % shape[axis];
        if (grid.axes().get(axis).wall()) {
          double phase = Math.PI * m * (j + 0.5) / shape[axis];
          size *= (m == 0 ? 1 : Math.sqrt(2))
              * ((oddAxes >> axis & 1) == 0 ? Math.cos(phase) : -Math.sin(phase));
        } else {
          angle -= 2 * Math.PI * (m * j % shape[axis]) / shape[axis];
        }
      }
      sum += values[point] * size * (index <= negative ? Math.cos(angle) : Math.sin(angle));
    }
    return sum / values.length;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
