package org.gflow.internal.figures;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.run.Run;

/** The fields and the {@code show} fields of a run at one time, by name. */
record Snapshot(Grid grid, double time, Map<String, double[]> fields) {
  static Snapshot of(Run run, Grid grid) {
    Map<String, double[]> fields = new HashMap<>();
    for (int output = 0; output < run.outputs().size(); output++) {
      double[] values = new double[Math.toIntExact(grid.size())];
      run.read(output, values);
      fields.put(run.outputs().get(output), values);
    }
    return new Snapshot(grid, run.last().time(), fields);
  }

  double[] field(String name) {
    return Objects.requireNonNull(fields.get(name), name);
  }

  /** The plane of two axes, through the middle of a third if there is one. */
  double[][] plane(String name, int across, int up) {
    int[] shape = grid.shape();
    int normal = 3 - across - up;
    int origin = shape.length == 3 ? shape[normal] / 2 * (int) grid.stride(normal) : 0;
    double[] values = field(name);
    double[][] plane = new double[shape[across]][shape[up]];
    for (int i = 0; i < shape[across]; i++) {
      for (int j = 0; j < shape[up]; j++) {
        plane[i][j] = values[(int) (origin + i * grid.stride(across) + j * grid.stride(up))];
      }
    }
    return plane;
  }

  /** ‖u − reference‖ / ‖reference‖ in L2. */
  double relativeError(String name, Snapshot reference) {
    double[] actual = field(name);
    double[] expected = reference.field(name);
    double difference = 0;
    double size = 0;
    for (int i = 0; i < actual.length; i++) {
      difference += (actual[i] - expected[i]) * (actual[i] - expected[i]);
      size += expected[i] * expected[i];
    }
    return Math.sqrt(difference / size);
  }
}
