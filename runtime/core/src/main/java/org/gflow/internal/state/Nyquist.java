package org.gflow.internal.state;

import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * What the flow does with the highest mode of an even periodic axis, which has no first derivative.
 * Where F holds odd derivatives, or a flux varies, that mode would lack its stiffness.
 *
 * <ul>
 *   <li>A rough start, or noise, puts something there. Odd derivatives then take it to the real
 *       factor k, which gives it its true stiffness, but tells left from right.
 *   <li>A smooth start has next to nothing there, and keeps its mirror symmetries: odd derivatives
 *       drop the mode, and it is taken out of each field that F takes one of.
 * </ul>
 */
public final class Nyquist {
  /** A field is smooth if the modes hold under this share of its size about its mean. */
  private static final double SMOOTH = 1e-4;

  private final State state;

  /** For each field, a table that is 0 at the modes that were taken out of it; or null. */
  private final @Nullable Span[] masks;

  private boolean dropped;

  Nyquist(State state, int fields) {
    this.state = state;
    masks = new Span[fields];
  }

  /** Whether odd derivatives drop the mode. */
  public boolean isDropped() {
    return dropped;
  }

  /** Whether it matters to this model, and is all but absent from the present state. */
  public boolean mayBeDropped() {
    int all = state.space.grid().nyquistAxes();
    boolean matters = false;
    for (FieldState field : state.fields) {
      int axes = field.spec.mobility().conserved() != Mobility.NONE ? all : oddAxes(field);
      if (axes != 0
          && !(content(field, axes) <= SMOOTH * state.deviation(field) + roundOff(field))) {
        return false;
      }
      matters |= axes != 0;
    }
    return matters;
  }

  /** Whether a field would lose modes, and with them perhaps its place inside a domain. */
  public boolean wouldChangeState() {
    return state.fields.stream().anyMatch(field -> oddAxes(field) != 0);
  }

  /** Changes the tables, for good. The state itself is left as it is. */
  public void drop() {
    dropped = true;
    state.jets.forEach(jet -> jet.dropNyquist(state.symbols));
    for (FieldState field : state.fields) {
      if (oddAxes(field) != 0) {
        Span mask = state.symbols.withoutNyquist(oddAxes(field));
        masks[field.index] = mask;
        state.space.overModes(
            tile -> state.math.multiply(tile.tables(), field.mobility, mask, field.mobility));
      }
    }
  }

  /** Takes the modes out of the present state, and makes its jets anew. */
  public void clearState() {
    for (FieldState field : state.fields) {
      for (boolean increment : new boolean[] {false, true}) {
        Span modes = field.modes.of(increment);
        state.space.overModes(tile -> takeOut(tile, field, modes));
        for (JetState jet : field.jets) {
          if (jet.table != null || isTakenOutOf(field)) {
            state.derive(field, jet, increment);
          }
        }
      }
    }
  }

  /** Whether modes were taken out of a field. */
  public boolean isTakenOutOf(FieldState field) {
    return masks[field.index] != null;
  }

  /** Clears those modes in an array of the field's. */
  public void takeOut(Tile tile, FieldState field, Span modes) {
    Span mask = masks[field.index];
    if (mask != null) {
      state.math.multiply(tile, modes, mask, modes);
    }
  }

  /** The even periodic axes along which F takes an odd derivative of a field. */
  private int oddAxes(FieldState field) {
    int axes = 0;
    for (JetState jet : field.jets) {
      axes |= jet.spec.inEnergy() ? Symbols.oddAxes(jet.spec.operator()) : 0;
    }
    return axes & state.space.grid().nyquistAxes();
  }

  private double content(FieldState field, int axes) {
    double[] sum = {0};
    Span now = field.modes.now;
    state.space.visitModes((mode, position) -> {
      if (state.symbols.isNyquist(axes, mode[0], mode[1], mode[2])) {
        sum[0] += now.data[now.offset + position] * now.data[now.offset + position];
      }
    });
    return Math.sqrt(sum[0]);
  }

  private double roundOff(FieldState field) {
    return 1e-14 * Math.abs(state.mean(field));
  }
}
