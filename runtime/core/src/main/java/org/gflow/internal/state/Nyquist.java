package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Constraint;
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

  private final Space space;
  private final Symbols symbols;
  private final List<FieldOperators> fields;

  /** For each field, a table that is 0 at the modes that were taken out of it; or null. */
  private final @Nullable Span[] masks;

  private boolean dropped;

  Nyquist(Space space, Symbols symbols, List<FieldOperators> fields) {
    this.space = space;
    this.symbols = symbols;
    this.fields = fields;
    masks = new Span[fields.size()];
  }

  /** Whether odd derivatives drop the mode. */
  public boolean isDropped() {
    return dropped;
  }

  /** Whether it matters to this model, and is all but absent from a state. */
  public boolean mayBeDropped(Accepted now) {
    // What holds at every point needs every mode.
    if (now.model.terms.constraints().stream()
        .anyMatch(constraint -> constraint.kind() != Constraint.Kind.INTEGRAL)) {
      return false;
    }
    boolean matters = false;
    for (FieldOperators field : fields) {
      boolean flux = field.spec.mobility().conserved() != Mobility.NONE;
      int axes = flux ? space.grid().nyquistAxes() : oddAxes(field);
      if (axes != 0 && !isSmooth(now, field, axes)) {
        return false;
      }
      matters |= axes != 0;
    }
    return matters;
  }

  /** Whether a field would lose modes, and with them perhaps its place inside a domain. */
  public boolean wouldChangeState() {
    return fields.stream().anyMatch(field -> oddAxes(field) != 0);
  }

  /** Changes the tables. */
  public void drop() {
    dropped = true;
    for (FieldOperators field : fields) {
      field.jets.forEach(jet -> jet.setNyquist(true, symbols));
      if (oddAxes(field) != 0) {
        Span mask = symbols.withoutNyquist(oddAxes(field));
        masks[field.index] = mask;
        space.overModes(tile ->
            space.arithmetic().multiply(tile.tables(), field.mobility, mask, field.mobility));
      }
    }
  }

  /** Gives the mode its true stiffness from here on, since a field that is kept at the points cannot do without it. The state loses its history. */
  public void readmit(Accepted now) {
    if (!dropped || !wouldChangeState()) {
      return;
    }
    dropped = false;
    now.forgetHistory();
    for (FieldOperators field : fields) {
      if (masks[field.index] != null) {
        masks[field.index] = null;
        Span whole = symbols.table(field.spec.mobility().constant());
        space.overModes(tile -> tile.tables().copy(whole, field.mobility));
      }
      for (JetOperator jet : field.jets) {
        jet.setNyquist(false, symbols);
        if (jet.oddAxes() != 0) {
          now.derive(jet);
        }
      }
    }
    now.model.nesting.derive(now);
  }

  /** The state without those modes, and with jets to match. The old one is closed. */
  public Accepted cleared(Accepted old) {
    Discretization model = old.model;
    Accepted now = null;
    for (boolean increment : old.hasHistory() ? List.of(false, true) : List.of(false)) {
      List<Lease> modes = model.leaseModes(new Loans());
      model.overFields((tile, field) -> {
        tile.copy(
            increment ? old.lastStep(tile, field) : old.modes(tile, field), modes.get(field.index));
        takeOut(tile, field, modes.get(field.index));
      });
      List<Lease> points = new ArrayList<>();
      for (JetOperator jet : model.jets) {
        points.add(
            jet.isNested() || (jet.table() == null && masks[jet.spec.field()] == null)
                ? copy(old, jet, increment)
                : Jets.derive(model, jet, tile -> modes.get(jet.spec.field())));
      }
      if (now == null) {
        now = new Accepted(model, modes, points);
      } else {
        now.setHistory(modes, points);
      }
    }
    old.close();
    model.nesting.derive(Objects.requireNonNull(now));
    return Objects.requireNonNull(now);
  }

  /** Clears those modes in an array of the field's. */
  public void takeOut(Modes tile, FieldOperators field, Span modes) {
    Span mask = masks[field.index];
    if (mask != null) {
      space.arithmetic().multiply(tile, modes, mask, modes);
    }
  }

  private Lease copy(Accepted old, JetOperator jet, boolean increment) {
    Lease copy = space.leasePoints();
    space.overPoints(tile ->
        tile.copy(increment ? old.lastStep(tile, jet.index) : old.jet(tile, jet.index), copy));
    return copy;
  }

  /** The even periodic axes along which F takes an odd derivative of a field. */
  private int oddAxes(FieldOperators field) {
    int axes = 0;
    for (JetOperator jet : field.jets) {
      axes |= jet.spec.inEnergy() ? jet.oddAxes() : 0;
    }
    return axes & space.grid().nyquistAxes();
  }

  private boolean isSmooth(Accepted now, FieldOperators field, int axes) {
    Tally tally = space.tally(1);
    space.overModes(tile -> {
      Span u = now.modes(tile, field);
      tile.visit((mode, position) -> {
        if (symbols.isNyquist(axes, mode[0], mode[1], mode[2])) {
          tally.add(tile, 0, u.data[u.offset + position] * u.data[u.offset + position]);
        }
      });
    });
    double roundOff = 1e-14 * Math.abs(now.means()[field.index]);
    return Math.sqrt(tally.sum(0)) <= SMOOTH * now.deviation(field) + roundOff;
  }
}
