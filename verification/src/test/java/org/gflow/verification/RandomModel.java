package org.gflow.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gflow.internal.run.Run;
import org.gflow.verification.Forms.Density;
import org.gflow.verification.Forms.Mobility;
import org.gflow.verification.Forms.Point;
import org.gflow.verification.Forms.Term;
import org.gflow.verification.Forms.Trait;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A random model as text, with its energy and its flow written out a second time, without gflow. */
final class RandomModel {
  private static final List<String> NAMES = List.of("u", "v");

  final DenseGrid grid;
  final int fields;
  final String text;
  private final List<List<Term>> terms = new ArrayList<>();
  private final List<Mobility> mobilities = new ArrayList<>();
  private final List<RealMatrix> operators = new ArrayList<>();
  private final Map<Mobility, RealMatrix> symbols = new HashMap<>();

  private final List<RealMatrix> dropping = new ArrayList<>();
  private RealMatrix smoothing;
  private boolean local;

  /** The grid has about so many points at most. */
  RandomModel(Random random, int points) {
    List<DenseGrid.Axis> axes = new ArrayList<>();
    int dimensions = 1 + random.nextInt(3);
    int side = Math.min(24, (int) Math.pow(points + 0.5, 1.0 / dimensions));
    for (int a = 0; a < dimensions; a++) {
      axes.add(new DenseGrid.Axis(side - random.nextInt(side / 2 + 1) + 1, random.nextInt(3) == 0));
    }
    grid = new DenseGrid(axes);
    fields = 1 + random.nextInt(2);
    StringBuilder lines = new StringBuilder(grid.text());
    for (int f = 0; f < fields; f++) {
      terms.add(List.of(pick(Forms.GRADIENTS, random), pick(Forms.TERMS, random)));
      mobilities.add(pick(Forms.MOBILITIES, random));
      String own = "field A = " + pick(Forms.STARTS, random) + "\nenergy "
          + terms.get(f).get(0).text() + " + " + terms.get(f).get(1).text() + "\nmobility A = "
          + mobilities.get(f).text() + "\n";
      lines.append(own.replace("A", NAMES.get(f)).replace("B", NAMES.get((f + 1) % fields)));
    }
    text = lines.toString();
    operators.add(MatrixUtils.createRealIdentityMatrix(grid.size));
    operators.add(grid.multiplier(k -> -k * k));
    operators.add(grid.multiplier(k -> k == 0 ? 0 : 1 / k));
    IntStream.range(0, dimensions).forEach(axis -> operators.add(grid.derivative(axis, true)));
  }

  /** Applies the manual's rule for the Nyquist modes, which depends on whether the start is smooth. */
  void startFrom(double[] state) {
    smoothing = grid.withoutNyquist();
    for (int f = 0; f < fields; f++) {
      RealVector u = MatrixUtils.createRealVector(state).getSubVector(f * grid.size, grid.size);
      double spread = u.mapSubtract(u.getL1Norm() / grid.size).getNorm();
      boolean matters = hasGradientInF(f)
          || (mobilities.get(f).symbol() == null && mobilities.get(f).conserves());
      if (matters && smoothing.operate(u).getDistance(u) > 1e-4 * spread) {
        return;
      }
    }
    IntStream.range(0, grid.axes.size())
        .forEach(axis -> dropping.add(grid.derivative(axis, false)));
  }

  /** Quadratic terms in one field with constant coefficients are in L. */
  private boolean hasGradientInF(int field) {
    String name = NAMES.get(field);
    return text.replaceAll(
            "energy 0.05 \\* \\|grad\\(.\\)\\|\\^2|dot\\(grad\\(u\\), grad\\(u\\)\\)", "")
        .contains("grad(" + name + ")");
  }

  boolean has(Trait trait) {
    return terms.stream().flatMap(List::stream).anyMatch(term -> term.traits().contains(trait));
  }

  boolean hasVaryingMobility() {
    return mobilities.stream().anyMatch(mobility -> mobility.symbol() == null);
  }

  boolean hasFlux() {
    return mobilities.stream()
        .anyMatch(mobility -> mobility.symbol() == null && mobility.conserves());
  }

  /** From now on the flux is local, and so the Nyquist mode has its true stiffness. */
  void useLocalFlux() {
    local = true;
    if (IntStream.range(0, fields).anyMatch(this::hasGradientInF)) {
      dropping.clear();
    }
  }

  List<String> conservedFields() {
    return IntStream.range(0, fields)
        .filter(f -> mobilities.get(f).conserves())
        .mapToObj(NAMES::get)
        .toList();
  }

  /** The state holds one field after the other. */
  double energy(double[] state) {
    Point[][] points = points(state);
    double sum = 0;
    for (int i = 0; i < grid.size; i++) {
      for (int f = 0; f < fields; f++) {
        for (Term term : terms.get(f)) {
          sum += at(term.density(), points, f, i);
        }
      }
    }
    return sum * grid.cellVolume();
  }

  /** −Gμ, with μ from central differences of the energy in each value. */
  double[] rate(double[] state) {
    Point[][] points = points(state);
    double[] rate = new double[state.length];
    for (int f = 0; f < fields; f++) {
      double[] mu = new double[grid.size];
      for (int i = 0; i < grid.size; i++) {
        mu[i] = differenced(points, f, i);
      }
      boolean takenOut = !dropping.isEmpty() && hasGradientInF(f);
      double[] flux = takenOut
          ? smoothing.operate(applyMobility(points, f, smoothing.operate(mu)))
          : applyMobility(points, f, mu);
      for (int i = 0; i < grid.size; i++) {
        rate[f * grid.size + i] = -flux[i];
      }
    }
    return rate;
  }

  private double differenced(Point[][] points, int field, int moved) {
    double value = points[field][moved].u();
    double step = 1e-5 * Math.max(1e-4, Math.min(Math.abs(value), Math.abs(1 - value)));
    Point[][] shifted = {points[0].clone(), points[fields - 1].clone()};
    Point point = new Point(new double[operators.size()]);
    double sum = 0;
    for (int i = 0; i < grid.size; i++) {
      shifted[field][i] = point;
      double change = 0;
      for (int sign = -1; sign <= 1; sign += 2) {
        for (int j = 0; j < operators.size(); j++) {
          point.jets()[j] =
              points[field][i].jets()[j] + sign * step * operators.get(j).getEntry(i, moved);
        }
        for (int f = 0; f < fields; f++) {
          for (Term term : terms.get(f)) {
            change += sign * at(term.density(), shifted, f, i);
          }
        }
      }
      sum += change;
    }
    return sum / (2 * step);
  }

  private double[] applyMobility(Point[][] points, int field, double[] mu) {
    Mobility mobility = mobilities.get(field);
    if (mobility.symbol() != null) {
      return symbols.computeIfAbsent(mobility, m -> grid.multiplier(m.symbol())).operate(mu);
    }
    double[] m = new double[grid.size];
    Arrays.setAll(m, i -> at(mobility.coefficient(), points, field, i));
    if (!mobility.conserves()) {
      return sandwich(operators.subList(0, 1), m, mu);
    }
    if (local) {
      return betweenNeighbours(mobility, points[field], m, mu);
    }
    List<RealMatrix> keeping = operators.subList(Point.GRADIENT, operators.size());
    if (dropping.isEmpty()) {
      return sandwich(keeping, m, mu);
    }
    // The Nyquist mode gets the least M.
    double least = Arrays.stream(m).min().orElseThrow();
    double[] floor = sandwich(keeping, Arrays.stream(m).map(value -> least).toArray(), mu);
    double[] rest =
        sandwich(dropping, Arrays.stream(m).map(value -> value - least).toArray(), mu);
    return IntStream.range(0, grid.size).mapToDouble(i -> floor[i] + rest[i]).toArray();
  }

  /** The local flux, face by face as docs/implicit.md defines it. */
  private double[] betweenNeighbours(Mobility mobility, Point[] own, double[] m, double[] mu) {
    double[] total = new double[mu.length];
    for (int axis = 0; axis < grid.axes.size(); axis++) {
      double spacing = 2 * Math.PI / grid.axes.get(axis).points();
      for (int i = 0; i < mu.length; i++) {
        int j = grid.neighbour(i, axis);
        if (j < 0) {
          continue;
        }
        double face = (m[i] + m[j]) / 2;
        if (mobility.text().contains("cos(x)")) {
          face = face == 0 ? 0 : m[i] * m[j] / face;
        } else if (mobility.coefficient().at(new Point(new double[1]), null, 0) == 0
            && !has(Trait.SINGULAR)) {
          face *= Math.min(
              1, 4 * Math.max(0, own[mu[i] > mu[j] ? i : j].u()) / (own[i].u() + own[j].u()));
        }
        double flow = face * (mu[i] - mu[j]) / (spacing * spacing);
        total[i] += flow;
        total[j] -= flow;
      }
    }
    return total;
  }

  /** Σ Dᵀ M D μ. */
  private static double[] sandwich(List<RealMatrix> derivatives, double[] m, double[] mu) {
    double[] total = new double[mu.length];
    for (RealMatrix derivative : derivatives) {
      double[] flux = derivative.operate(mu);
      Arrays.setAll(flux, i -> flux[i] * m[i]);
      double[] back = derivative.preMultiply(flux);
      Arrays.setAll(total, i -> total[i] + back[i]);
    }
    return total;
  }

  private double at(Density density, Point[][] points, int field, int i) {
    return density.at(points[field][i], points[(field + 1) % fields][i], grid.x(i));
  }

  private Point[][] points(double[] state) {
    Point[][] points = new Point[fields][grid.size];
    for (int f = 0; f < fields; f++) {
      Arrays.setAll(points[f], i -> new Point(new double[operators.size()]));
      double[] values = Arrays.copyOfRange(state, f * grid.size, (f + 1) * grid.size);
      for (int j = 0; j < operators.size(); j++) {
        double[] jet = operators.get(j).operate(values);
        for (int i = 0; i < grid.size; i++) {
          points[f][i].jets()[j] = jet[i];
        }
      }
    }
    return points;
  }

  /** The fields of a run, one after the other. */
  double[] read(Run run) {
    double[] state = new double[fields * grid.size];
    double[] values = new double[grid.size];
    for (int f = 0; f < fields; f++) {
      run.read(f, values);
      System.arraycopy(values, 0, state, f * grid.size, grid.size);
    }
    return state;
  }

  /** Whether a message names a cause that this model has. */
  boolean bearsOut(String message) {
    Matcher term = Pattern.compile("`([^`]+)` \\(model\\.gflow:").matcher(message);
    return (term.find() && has(Trait.SINGULAR) && text.contains(term.group(1)))
        || (message.contains("has a wide range") && hasVaryingMobility())
        || (message.contains("bounded below") && has(Trait.UNBOUNDED));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
