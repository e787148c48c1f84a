package org.gflow.internal.formula;

import java.util.List;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldOperators;

/** The kinds of {@link GridFunction}. Most are computed only when a tile of them is asked for. */
sealed interface GridOperand extends GridFunction {
  /** Values that lie in an array. */
  record Stored(Span points) implements GridOperand {}

  /** A field of the present state. */
  record Field(FieldOperators field) implements GridOperand {}

  /** A function of one coordinate. */
  @SuppressWarnings("ArrayRecordComponent") // Generated code makes it, and nothing changes it.
  record Table(int axis, double[] values) implements GridOperand {}

  /** The results of one of the model's loops. No input is itself of this kind. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mapped(int loop, double[] numbers, List<GridOperand> inputs) implements GridOperand {}
}
