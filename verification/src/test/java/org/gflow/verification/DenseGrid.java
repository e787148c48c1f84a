package org.gflow.verification;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/** A small grid on [0, 2π] along each axis, with operators as matrices from direct Fourier sums. */
final class DenseGrid {
  record Axis(int points, boolean wall) {
    double coordinate(int i) {
      return 2 * Math.PI * (wall ? i + 0.5 : i) / points;
    }

    double waveNumber(int mode) {
      int pair = (mode + 1) / 2;
      return wall ? mode / 2.0 : pair;
    }

    /** An orthonormal basis: 1, then cosines, which take turns with sines on a periodic axis. */
    double basis(int mode, int i) {
      double phase = waveNumber(mode) * coordinate(i);
      double size = Math.sqrt((mode == 0 || isNyquist(mode) ? 1.0 : 2.0) / points);
      return size * (wall || mode % 2 == 1 || mode == 0 ? Math.cos(phase) : Math.sin(phase));
    }

    /** The derivative of that. At the Nyquist mode it is k times the mode or 0, as the manual says. */
    double slope(int mode, int i, boolean keepsNyquist) {
      double k = waveNumber(mode);
      double phase = k * coordinate(i);
      return isNyquist(mode)
          ? (keepsNyquist ? k * basis(mode, i) : 0)
          : k
              * Math.sqrt(2.0 / points)
              * (wall || mode % 2 == 1 ? -Math.sin(phase) : Math.cos(phase));
    }

    private boolean isNyquist(int mode) {
      return !wall && points % 2 == 0 && mode == points - 1;
    }
  }

  final List<Axis> axes;
  final int size;

  DenseGrid(List<Axis> axes) {
    this.axes = axes;
    size = axes.stream().mapToInt(Axis::points).reduce(1, (a, b) -> a * b);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int a = 0; a < axes.size(); a++) {
      text.append("axis " + "xyz".charAt(a) + " in [0, 2*pi] points "
          + axes.get(a).points() + (axes.get(a).wall() ? " neumann\n" : "\n"));
    }
    return text.toString();
  }

  double cellVolume() {
    return Math.pow(2 * Math.PI, axes.size()) / size;
  }

  double x(int point) {
    return axes.get(0).coordinate(index(point, 0));
  }

  RealMatrix derivative(int axis, boolean keepsNyquist) {
    return product(axis, keepsNyquist).multiplyTransposed(product(-1, false));
  }

  /** The multiplier with a symbol in the wave vector's length. */
  RealMatrix multiplier(DoubleUnaryOperator symbol) {
    RealMatrix basis = product(-1, false);
    RealMatrix scaled = basis.copy();
    for (int mode = 0; mode < size; mode++) {
      double k = 0;
      for (int a = 0; a < axes.size(); a++) {
        k = Math.hypot(k, axes.get(a).waveNumber(index(mode, a)));
      }
      scaled.setColumnVector(
          mode, basis.getColumnVector(mode).mapMultiply(symbol.applyAsDouble(k)));
    }
    return scaled.multiplyTransposed(basis);
  }

  /** The projection that takes out every Nyquist mode. */
  RealMatrix withoutNyquist() {
    RealMatrix basis = product(-1, false);
    for (int mode = 0; mode < size; mode++) {
      for (int a = 0; a < axes.size(); a++) {
        if (axes.get(a).isNyquist(index(mode, a))) {
          basis.setColumn(mode, new double[size]);
        }
      }
    }
    return basis.multiplyTransposed(basis);
  }

  /** The next point along an axis, or −1 at a wall. */
  int neighbour(int point, int axis) {
    int stride = axes.stream().skip(axis + 1).mapToInt(Axis::points).reduce(1, (a, b) -> a * b);
    int last = axes.get(axis).points() - 1;
    return index(point, axis) < last
        ? point + stride
        : axes.get(axis).wall() ? -1 : point - last * stride;
  }

  /** The basis functions as columns, differentiated along one axis or none. */
  private RealMatrix product(int differentiated, boolean keepsNyquist) {
    double[][] matrix = new double[size][size];
    for (int point = 0; point < size; point++) {
      for (int mode = 0; mode < size; mode++) {
        matrix[point][mode] = 1;
        for (int a = 0; a < axes.size(); a++) {
          Axis axis = axes.get(a);
          matrix[point][mode] *= a == differentiated
              ? axis.slope(index(mode, a), index(point, a), keepsNyquist)
              : axis.basis(index(mode, a), index(point, a));
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  private int index(int flat, int axis) {
    int rest = flat;
    for (int a = axes.size() - 1; a > axis; a--) {
      rest /= axes.get(a).points();
    }
    return rest % axes.get(axis).points();
  }
}
