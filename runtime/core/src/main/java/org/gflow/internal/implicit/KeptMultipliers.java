package org.gflow.internal.implicit;

import java.io.IOException;
import java.util.Arrays;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.step.Constraints;
import org.gflow.internal.step.StepParts;

/** The multipliers of the last accepted step, from which each attempt starts; and those of the latest attempt. */
final class KeptMultipliers {
  private final Constraints constraints;
  private final Discretization model;
  private final Loads accepted, latest;

  KeptMultipliers(StepParts parts) {
    constraints = parts.constraints;
    model = parts.model;
    accepted = new Loads(model, new Loans());
    latest = new Loads(model, new Loans());
  }

  /** Those for a new attempt to work on. */
  Loads begin() {
    for (int i = 0; i < constraints.integrals.length; i++) {
      accepted.numbers[constraints.integrals[i]] = constraints.multipliers[i];
    }
    latest.copy(accepted);
    return latest;
  }

  void accept() {
    accepted.copy(latest);
    Arrays.setAll(constraints.multipliers, i -> latest.numbers[constraints.integrals[i]]);
  }

  void save(StateSink sink) throws IOException {
    for (int which = 0; which < constraints.all.size(); which++) {
      if (accepted.isArray(which)) {
        sink.put(name(which), model.space.readPoints(accepted.array(which)));
      }
    }
  }

  void restore(StateSource source) throws IOException {
    for (int which = 0; which < constraints.all.size(); which++) {
      if (accepted.isArray(which)) {
        source.get(
            name(which), model.space.grid().size(), model.space.writePoints(accepted.array(which)));
      }
    }
  }

  private static String name(int which) {
    return "implicit multiplier " + (which + 1);
  }
}
