package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * A trial change p + s q of one {@link Accepted} state: as modes, and once it has been brought there,
 * as jets at the points. It owns its arrays until it is accepted or closed; after that any use fails.
 */
public final class Increment implements Loan {
  /** The lists for q are empty if there is none. */
  record Arrays(List<Lease> modesP, List<Lease> modesQ, List<Lease> jetsP, List<Lease> jetsQ) {}

  private final Accepted origin;
  private @Nullable Arrays arrays;
  private boolean atPoints;

  Increment(Accepted origin, List<Lease> p, List<Lease> q) {
    this.origin = origin;
    arrays = new Arrays(p, q, new ArrayList<>(), new ArrayList<>());
  }

  /** The increment at η = 1. */
  public Span p(FieldOperators field) {
    return arrays().modesP.get(field.index);
  }

  /** Its slope in η. An increment without q is only ever taken at s = 0, and gives p here. */
  public Span q(FieldOperators field) {
    return hasQ() ? arrays().modesQ.get(field.index) : p(field);
  }

  public Span jetP(int jet) {
    return arrays().jetsP.get(jet);
  }

  public Span jetQ(int jet) {
    return hasQ() ? arrays().jetsQ.get(jet) : jetP(jet);
  }

  /** Whether it is still open, and has its jets. */
  public boolean isAtPoints() {
    return atPoints && arrays != null;
  }

  /**
   * Takes in the jets that a pass over the modes has spread, and does more work on each tile. The nested jets are left to {@link Nesting#follow}.
   *
   * @param ofQ null just if there is no q
   * @param sent the channels that the work sends to
   */
  public void receive(
      JetChannels ofP, @Nullable JetChannels ofQ, List<Channel> sent, Consumer<Points> work) {
    Arrays own = arrays();
    for (int j = 0; j < origin.model.jets.size() && !atPoints; j++) {
      own.jetsP.add(origin.leasePoints());
      if (hasQ()) {
        own.jetsQ.add(origin.leasePoints());
      }
    }
    atPoints = true;
    List<Channel> received = new ArrayList<>(ofP.all);
    received.addAll(ofQ == null ? List.of() : ofQ.all);
    origin.model.space.overPoints(received, sent, tile -> {
      for (int j = 0; j < own.jetsP.size() && !origin.model.jets.get(j).isNested(); j++) {
        ofP.receive(tile, j, own.jetsP.get(j));
        if (ofQ != null) {
          ofQ.receive(tile, j, own.jetsQ.get(j));
        }
      }
      work.accept(tile);
    });
  }

  Arrays surrenderTo(Accepted state) {
    if (!origin.equals(state) || !isAtPoints()) {
      throw new IllegalStateException("not a whole increment of this state");
    }
    Arrays own = arrays();
    arrays = null;
    return own;
  }

  @Override
  public void close() {
    if (arrays != null) {
      for (List<Lease> group : List.of(arrays.jetsQ, arrays.jetsP, arrays.modesQ, arrays.modesP)) {
        group.forEach(Lease::close);
      }
      arrays = null;
    }
  }

  public boolean hasQ() {
    return !arrays().modesQ.isEmpty();
  }

  private Arrays arrays() {
    if (arrays == null) {
      throw new IllegalStateException("the increment was accepted or closed");
    }
    return arrays;
  }
}
