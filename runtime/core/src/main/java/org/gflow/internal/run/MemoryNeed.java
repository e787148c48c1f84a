package org.gflow.internal.run;

import java.util.StringJoiner;
import org.gflow.ModelException;
import org.gflow.Scheme;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;

/** Refuses a grid that cannot fit, before anything is allocated. */
final class MemoryNeed {
  /** The arrays of one quantity are padded, and a Java array has under 2³¹ elements. */
  private static final double MOST_POINTS = 1.5e9;

  /** The share of the memory that a run may fill by its own choice. */
  private static final double SPARE = 0.8;

  private MemoryNeed() {}

  /** Whether a run that may change its scheme has the memory to. */
  static boolean allowsImplicit(Model model, Grid grid, Settings settings, Options options) {
    return Double.BYTES
            * points(grid, options.ranks.count())
            * doublesPerPoint(model, grid, settings)
        <= SPARE * (double) options.memory;
  }

  /** Returns the bytes that the run needs in each process. */
  static double check(Model model, Grid grid, Settings settings, Options options) {
    int ranks = options.ranks.count();
    StringJoiner shape = new StringJoiner(" x ");
    for (int size : grid.shape()) {
      shape.add(Integer.toString(size));
    }
    double points = points(grid, ranks);
    double bytes = Double.BYTES * points * doublesPerPoint(model, grid, settings);
    String needs = "error: a grid of " + shape + " points needs about " + amount(bytes)
        + " of memory" + (ranks > 1 ? " on each of " + ranks + " ranks" : "");
    String spread = grid.dimensions() == 1
        ? ""
        : ranks > 1 ? ", or more nodes" : ", or several machines with --mpi";
    if (points > MOST_POINTS) {
      throw new ModelException(needs
          + ", and has more than the limit of 1.5e9 points in one process\n  hint: use fewer `points`"
          + spread);
    }
    if (bytes > options.memory) {
      throw new ModelException(needs + ", and Java may use " + amount((double) options.memory)
          + "\n  hint: use fewer `points`" + spread
          + ", or raise Java's -Xmx if the machine has more");
    }
    return bytes;
  }

  /** About the points of the largest slab. */
  private static double points(Grid grid, int ranks) {
    double points = 1;
    double shortest = Integer.MAX_VALUE;
    for (int size : grid.shape()) {
      points *= size;
      shortest = Math.min(shortest, size);
    }
    return points / shortest * Math.ceil(shortest / ranks);
  }

  private static double doublesPerPoint(Model model, Grid grid, Settings settings) {
    PointwiseTerms terms = model.terms();
    // Spectral arrays are padded to whole vectors.
    double padding = 1.07;
    boolean implicit = settings.scheme() == Scheme.IMPLICIT || settings.isSchemeOpen();
    double perField = 5
        + (implicit ? 18 : 0)
        + (settings.tolerance() != null ? 1 : 0)
        + (settings.scheme() == Scheme.ETDRK4 ? 7 : 0)
        + (settings.steady() != null ? 5 : 0);
    double doubles =
        0.5 + terms.coefficients().size() + terms.mobilities() + (terms.mobilities() > 0 ? 9 : 0);
    for (FieldSpec field : model.fields()) {
      boolean forced = field.forcing() != null || field.noise() != null;
      doubles += padding * (perField + (forced ? 3 : 0) + (field.mobility().varies() ? 3 : 0));
      doubles += implicit && (field.mobility().varies() || !terms.domains().isEmpty())
          ? atPoints(grid.dimensions())
          : 0;
    }
    boolean coupled = !model.couplings().isEmpty()
        || !model.crossMobilities().isEmpty()
        || !terms.constraints().isEmpty()
        || model.fields().stream().anyMatch(field -> field.reaction() != null || field.instant());
    int fields = model.fields().size();
    doubles += coupled
        ? fields * (8.0 + Math.min(fields, 8) + (implicit ? 8 : 0))
            + terms.jets().size()
        : 0;
    doubles += terms.nested().isEmpty() ? 0 : terms.jets().size() + 3;
    for (Constraint constraint : terms.constraints()) {
      doubles += constraint.kind() == Constraint.Kind.INTEGRAL
          ? 2 * fields + terms.jets().size()
          : 24;
    }
    return doubles + terms.jets().size() * (4 + 2 * padding);
  }

  private static String amount(double bytes) {
    return bytes < 1e9
        ? Math.round(bytes / 1e6) + " MB"
        : Digits.brief(Math.rint(bytes / 1e8) / 10) + " GB";
  }

  /** What a field needs beyond that once it is kept at the points: its own arrays, and those of the multigrid levels. */
  private static double atPoints(int dimensions) {
    double levels = dimensions == 1 ? 2 : dimensions == 2 ? 1.4 : 1.25;
    return 22 + dimensions + levels * (11 + 2 * dimensions);
  }
}
