package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * A state φⁿ, and the increment d⁻ that led to it: each field as modes, and each jet at the points.
 * Both advance by the same increments, so neither is ever transformed into the other. Only
 * {@link #accept} moves it, so a rejected step has changed nothing.
 */
public final class Accepted implements Loan {
  /**
   * A tile of one field, for a solve that adds the last step itself while it waits for memory. If it
   * is {@code behind}, the solve must store d⁻ = lastStep + s lastQ, and add that to the state.
   */
  public record Backlog(Span state, Span lastStep, Span lastQ, double s, boolean behind) {}

  /** Work that may write a field's p and q on a tile. */
  public interface Solve {
    void run(Modes tile, FieldOperators field, Backlog backlog, Increment into);
  }

  public final Discretization model;
  private final List<Advancing> fields = new ArrayList<>();
  private final List<Advancing> jets = new ArrayList<>();
  private boolean hasHistory;

  /** Takes over the arrays, and has no history. */
  public Accepted(Discretization model, List<Lease> modes, List<Lease> points) {
    this.model = model;
    modes.forEach(array -> fields.add(new Advancing(model.math, array, model.space.modeTiles())));
    points.forEach(array -> jets.add(new Advancing(model.math, array, model.space.pointTiles())));
  }

  public Span modes(Modes tile, FieldOperators field) {
    return fields.get(field.index).values(tile);
  }

  /** d⁻. Without {@link #hasHistory history} it is finite, and means nothing. */
  public Span lastStep(Modes tile, FieldOperators field) {
    return fields.get(field.index).lastStep(tile);
  }

  public Span jet(Points tile, int jet) {
    return jets.get(jet).values(tile);
  }

  public Span lastStep(Points tile, int jet) {
    return jets.get(jet).lastStep(tile);
  }

  public boolean hasHistory() {
    return hasHistory;
  }

  /** The mean of each field. */
  public double[] means() {
    Tally tally = model.space.tally(fields.size());
    model.space.overModes(tile -> {
      for (int f = 0; f < fields.size() && tile.holdsMean(); f++) {
        tally.add(tile, f, tile.mean(fields.get(f).values(tile)));
      }
    });
    double[] means = new double[fields.size()];
    for (int f = 0; f < means.length; f++) {
      means[f] = tally.sum(f);
    }
    return means;
  }

  /** The size of a field about its mean: the root of its variance over the grid. */
  public double deviation(FieldOperators field) {
    return Math.sqrt(model.sumOverModes(tile -> {
      try (Lease copy = tile.scratch()) {
        tile.copy(modes(tile, field), copy);
        tile.takeMean(copy);
        return model.math.dot(tile, copy, copy);
      }
    }));
  }

  /** A new increment without q, whose p is yet to be written. */
  public Increment newIncrement() {
    settleModes();
    List<Lease> p = new ArrayList<>();
    fields.forEach(field -> p.add(model.space.leaseModes()));
    return new Increment(this, p, List.of());
  }

  /**
   * Makes an increment with q in one pass over the modes. Its q takes the place of the last one.
   *
   * @param addsLastStep the fields whose backlog the solve takes on; the others come up to date
   */
  public Increment solve(Predicate<FieldOperators> addsLastStep, Solve solve) {
    List<Lease> p = new ArrayList<>();
    List<Lease> q = new ArrayList<>();
    for (Advancing field : fields) {
      Lease lastQ = field.lastQ();
      p.add(model.space.leaseModes());
      q.add(lastQ != null ? lastQ : model.space.leaseModes());
    }
    Increment increment = new Increment(this, p, q);
    model.overFields((tile, field) -> {
      Advancing own = fields.get(field.index);
      if (!addsLastStep.test(field)) {
        own.catchUp(tile);
      }
      solve.run(tile, field, own.takeBacklog(tile), increment);
    });
    fields.forEach(field -> field.endAdding(true));
    return increment;
  }

  /** Moves on by p + s q, and takes over the increment's arrays. */
  public void accept(Increment increment, double s) {
    Increment.Arrays arrays = increment.surrenderTo(this);
    settleModes();
    settlePoints();
    for (int f = 0; f < fields.size(); f++) {
      fields.get(f).advance(arrays.modesP().get(f), element(arrays.modesQ(), f), s);
    }
    for (int j = 0; j < jets.size(); j++) {
      jets.get(j).advance(arrays.jetsP().get(j), element(arrays.jetsQ(), j), s);
    }
    hasHistory = true;
  }

  /** The state at φⁿ + p + s q, without history, in the increment's own arrays. This one stays. */
  public Accepted after(Increment increment, double s) {
    model.overFields((tile, field) -> {
      Span p = increment.p(field);
      model.math.combine(tile, p, 1, p, s, increment.q(field));
      model.math.combine(tile, p, 1, p, 1, modes(tile, field));
    });
    model.space.overPoints(tile -> {
      for (int j = 0; j < jets.size(); j++) {
        Span p = increment.jetP(j);
        model.math.combine(tile, p, 1, p, s, increment.jetQ(j));
        model.math.combine(tile, p, 1, p, 1, jet(tile, j));
      }
    });
    Increment.Arrays arrays = increment.surrenderTo(this);
    arrays.modesQ().forEach(Lease::close);
    arrays.jetsQ().forEach(Lease::close);
    return new Accepted(model, arrays.modesP(), arrays.jetsP());
  }

  /** The whole array of a jet, for {@link Nesting} to write. */
  Span wholeJet(int jet) {
    settlePoints();
    return Objects.requireNonNull(jets.get(jet).whole(false));
  }

  Span wholeLastStep(int jet) {
    settlePoints();
    return Objects.requireNonNull(jets.get(jet).whole(true));
  }

  /** Makes a jet anew from its field's modes, once its operator has changed. */
  void derive(JetOperator jet) {
    Jets.toPoints(
        model,
        jet.table(),
        jet.oddAxes(),
        tile -> fields.get(jet.spec.field()).values(tile),
        wholeJet(jet.index));
  }

  /** Gives d⁻ back. */
  public void forgetHistory() {
    setHistory(List.of(), List.of());
  }

  /** Takes over d⁻ for the fields and the jets; or drops it, if the lists are empty. */
  public void setHistory(List<Lease> modes, List<Lease> points) {
    settleModes();
    settlePoints();
    for (int f = 0; f < fields.size(); f++) {
      fields.get(f).setLastStep(element(modes, f));
    }
    for (int j = 0; j < jets.size(); j++) {
      jets.get(j).setLastStep(element(points, j));
    }
    hasHistory = !modes.isEmpty();
  }

  /** A field's modes, or those of d⁻, by grid index; null for a d⁻ that is not there. */
  public @Nullable GridValues read(FieldOperators field, boolean increment) {
    settleModes();
    Span array = fields.get(field.index).whole(increment);
    return array == null ? null : model.space.readModes(array);
  }

  /** The same for a jet's values. */
  public @Nullable GridValues read(JetOperator jet, boolean increment) {
    settlePoints();
    Span array = jets.get(jet.index).whole(increment);
    return array == null ? null : model.space.readPoints(array);
  }

  /** An array of points. Bringing the jets up to date first frees theirs of the last q. */
  public Lease leasePoints() {
    settlePoints();
    return model.space.leasePoints();
  }

  @Override
  public void close() {
    fields.forEach(Advancing::close);
    jets.forEach(Advancing::close);
  }

  private void settleModes() {
    settle(fields, work -> model.space.overModes(work::accept));
  }

  private void settlePoints() {
    settle(jets, work -> model.space.overPoints(work::accept));
  }

  private static void settle(List<Advancing> arrays, Consumer<Consumer<Tile>> pass) {
    boolean any = false;
    for (Advancing array : arrays) {
      any |= array.isPending();
    }
    if (any) {
      pass.accept(tile -> arrays.forEach(array -> array.catchUp(tile)));
    }
    for (Advancing array : arrays) {
      array.endAdding(false);
    }
  }

  private static @Nullable Lease element(List<Lease> arrays, int index) {
    return arrays.isEmpty() ? null : arrays.get(index);
  }
}
