package org.gflow.internal.formula;

import org.gflow.internal.exchange.GridSink;

/** Values that take the place of a model's initial state. */
public interface GivenStart {
  /** Puts a field's values on the run's grid, as a {@link Resampler} does. The run finishes the sink. */
  void write(int field, GridSink into);

  /** A field that is not given starts as the model says. */
  default boolean gives(int field) {
    return true;
  }
}
