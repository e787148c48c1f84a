package org.gflow.internal.step;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.jspecify.annotations.Nullable;

/** One attempt at a step. It holds its arrays until it is closed, and has not touched the state. */
public final class Trial implements Loan {
  private final Verdict verdict;
  private final @Nullable Increment increment;
  private final @Nullable FrozenMobility mobility;
  private final Drag.Source drag;
  private final Loans loans;

  public Trial(
      Verdict verdict,
      @Nullable Increment increment,
      @Nullable FrozenMobility mobility,
      Drag.Source drag,
      Loans loans) {
    this.verdict = verdict;
    this.increment = increment;
    this.mobility = mobility;
    this.drag = drag;
    this.loans = loans;
  }

  /** An attempt that ended early, with what it had made by then. */
  public static Trial failed(
      Fault fault, @Nullable Increment increment, @Nullable FrozenMobility mobility, Loans loans) {
    return new Trial(Verdict.failed(fault), increment, mobility, viewer -> {}, loans.handOver());
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Its increment, which there is if the verdict {@link Verdict#isFinite is finite}. */
  public Increment increment() {
    return Objects.requireNonNull(increment, "the attempt made no increment");
  }

  /** The increment of an attempt that came as far as the points, even if it failed there. */
  public Optional<Increment> reached() {
    return Optional.ofNullable(increment).filter(Increment::isAtPoints);
  }

  /** How many times a field's largest mobility was its least. */
  public double mobilityRange(FieldOperators field) {
    return mobility == null ? 1 : mobility.range(field);
  }

  /** For each field, how far a finite increment fell behind the true flow. */
  public List<Drag.Loss> drag(double h) {
    return Drag.measure(Objects.requireNonNull(mobility), increment(), h, drag);
  }

  @Override
  public void close() {
    loans.close();
  }
}
