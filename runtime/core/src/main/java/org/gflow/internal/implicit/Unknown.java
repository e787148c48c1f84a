package org.gflow.internal.implicit;

import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;

/**
 * What the equation of one field works on in one attempt.
 *
 * @param x the field's increment, where the field is kept
 * @param known the rest of its difference quotient, less its forcing
 * @param increment takes the modes of x, and its jets
 */
record Unknown(
    Accepted now,
    FieldOperators field,
    Span x,
    Span known,
    Increment increment,
    JetChannels channels) {
  /** Finishes μ over the modes, as far as no bypass holds it. The increment must have the modes of x. */
  void writePotential(Modes tile, Span into) {
    channels.gather(tile, field, into);
    now.model.addLinear(tile, field, other -> now.modes(tile, other), into);
    now.model.addLinear(tile, field, increment::p, into);
  }
}
