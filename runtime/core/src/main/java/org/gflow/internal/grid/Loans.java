package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.List;

/** Loans that end together. */
public final class Loans implements Loan {
  private final List<Loan> held = new ArrayList<>();

  public <T extends Loan> T keep(T loan) {
    held.add(loan);
    return loan;
  }

  /** Passes all of them to a new owner, so that closing this one leaves them open. */
  public Loans handOver() {
    Loans heir = new Loans();
    heir.held.addAll(held);
    held.clear();
    return heir;
  }

  @Override
  public void close() {
    while (!held.isEmpty()) {
      held.remove(held.size() - 1).close();
    }
  }
}
