package org.gflow.internal.model;

/** What formulas compute with. No call shows the whole grid: the runtime works a tile at a time. */
public interface Workspace {
  double time();

  /** The points of one axis. */
  double[] coordinates(int axis);

  /** A function of one coordinate, from its value at each of that axis's points. */
  GridFunction along(int axis, double[] table);

  /** A field at the present state. */
  GridFunction field(int field);

  /** The variational derivative at the present state. */
  GridFunction mu(int field);

  /** Its part F′. */
  GridFunction bulkMu(int field);

  /** A field's rate of change in the present step. */
  GridFunction rate(int field);

  /** The results of {@link Loops#formula} for these numbers and inputs. */
  GridFunction map(int loop, double[] numbers, GridFunction... inputs);

  /**
   * Applies an operator spectrally.
   *
   * @param oddAxes bit i is set if {@code values} is odd across the walls of axis i
   */
  GridFunction apply(Operator operator, int oddAxes, GridFunction values);

  /** Independent draws from [0, 1), fixed by the seed, the stream and the grid index. */
  GridFunction uniform(long stream);

  /** Independent standard normal draws, fixed by the seed, the stream and the grid index. */
  GridFunction normal(long stream);

  /** The contents of an input file; the path is relative to the model. */
  GridFunction file(String path, Place place);

  /** The same for an array of any shape, whose series is taken onto the grid. */
  GridFunction resample(String path, Place place);

  /** One draw from [0, 1), fixed by the seed and the stream. */
  double draw(long stream);

  /** The value at a point of the series through {@code values}, which is odd across the given walls. */
  double at(Place place, int oddAxes, GridFunction values, double... point);

  double mean(GridFunction values);

  double integral(GridFunction values);

  double maximum(GridFunction values);

  double minimum(GridFunction values);
}
