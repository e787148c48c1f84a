package org.gflow.internal.model;

import java.util.List;
import java.util.Map;

/**
 * A model with its parameters fixed: E = ½(Lφ, φ) + ∫F(jets), φ_t = −Gμ + f. Nothing here
 * validates a value; the runtime does, and reports at the {@link Place} given with it.
 */
public interface Model {
  /** Every parameter's value, in the order of declaration. */
  Map<String, Double> parameters();

  List<Axis> axes();

  /** The fields, with each member of a family on its own. */
  List<FieldSpec> fields();

  /** A new copy of the model's {@code run} statement. */
  RunKeys runKeys();

  SaveTimes saveTimes();

  /** F and its loops. */
  PointwiseTerms terms();

  /** Every {@code fourier} symbol as written, to be checked on the grid: finite and even. */
  List<Located<Symbol>> multipliers();

  /** The monitors by name, in the order of declaration. */
  Map<String, Located<Monitor>> monitors();

  /** The {@code show} fields by name, in the order of declaration. */
  Map<String, Located<Formula>> shows();

  /** The entries of L between fields, and the linear parts of forcings. */
  default List<Coupling> couplings() {
    return List.of();
  }

  default List<CrossMobility> crossMobilities() {
    return List.of();
  }

  default List<WallPlace> walls() {
    return List.of();
  }

  /** The splines of its {@code table} calls. They must be filled before any but the axes, the parameters and the run's keys and times are asked for. */
  default List<Located<Spline>> tables() {
    return List.of();
  }

  /** The calls of {@code atan} on a quotient that may be 0/0. */
  default List<Place> angles() {
    return List.of();
  }

  /** The compiler's doubts about the text, each with its place and hint. */
  default List<String> warnings() {
    return List.of();
  }
}
