package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Shift;

/**
 * The linear solve, in one multiplier step, of the fields that lie in a {@link FieldBlock}. With force = F′ − S reach d⁻:
 *
 * <pre>
 * χ p = (1 − R) c d⁻/h + A φⁿ + the rest of f − G (Lφⁿ + force)        χ q = −G g
 * </pre>
 */
final class CoupledSolve implements Loan {
  private final StepParts parts;
  private final Discretization model;
  private final Arithmetic math;
  private final Accepted now;
  private final LinearStep step;
  private final Stabilization stabilization;
  private final FrozenMobility mobility;
  private final Loans loans = new Loans();
  private final List<BlockSystem> systems = new ArrayList<>();

  /** By field, for those in a block: g, and Lφⁿ + force. At first g holds F′. */
  private final Map<FieldOperators, Span> shifted = new LinkedHashMap<>(),
      explicit = new HashMap<>();

  CoupledSolve(StepParts parts, Accepted now, LinearStep step, Stabilization stabilization) {
    this.parts = parts;
    this.now = now;
    this.step = step;
    this.stabilization = stabilization;
    model = now.model;
    math = model.math;
    mobility = step.slope().mobility();
    for (FieldBlock block : model.blocks) {
      systems.add(new BlockSystem(block, step, stabilization, loans));
      for (FieldOperators field : block.fields) {
        shifted.put(field, loans.keep(model.space.leaseModes()));
        explicit.put(field, loans.keep(model.space.leaseModes()));
      }
    }
  }

  /** The array that takes a field's F′. */
  Span slope(FieldOperators field) {
    return Objects.requireNonNull(shifted.get(field));
  }

  /** Writes p and q, once the other fields have theirs. {@code time} is that of the forcing. False if a Krylov solve has failed. */
  boolean solve(Increment increment, Forcing.Values forcing, double time) {
    overFields(this::prepare);
    for (BlockSystem system : systems) {
      if (!respond(system, this::slope, -1, increment::q)) {
        return false;
      }
    }
    // A rest that uses a rate needs that field's own p, so each link in a chain of them takes one
    // more round.
    try (Accepted ahead =
        parts.reactions.needState() ? Shift.extrapolation(now, step.reach()).copy() : null) {
      for (int round = 0; round <= parts.reactions.depth(); round++) {
        try (Loans held = new Loans()) {
          Function<FieldOperators, Span> rates = rates(increment, round > 0, held);
          for (BlockSystem system : systems) {
            if (!solveForP(system, increment, forcing, (field, sum) -> {
              if (ahead != null) {
                parts.reactions.addRest(field, ahead, time, rates, sum);
              }
            })) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Writes χ⁻¹G times some potentials, for all blocks. */
  boolean respond(List<Lease> potentials, Function<FieldOperators, Span> into) {
    return systems.stream()
        .allMatch(system -> respond(system, field -> potentials.get(field.index), 1, into));
  }

  /** The blocks' part of {@link ModeSums}, without the dissipation, as means over the grid. */
  double[] sums(Increment increment) {
    Tally tally = model.space.tally(ModeSums.COUNT);
    overFields((tile, field) -> addSums(tile, field, increment, tally));
    return IntStream.range(0, ModeSums.COUNT).mapToDouble(tally::sum).toArray();
  }

  /** Their (Gμ, μ) for p + s q. {@code force} adds what else a field's μ holds. */
  double dissipation(Increment increment, double s, Drag.Viewer force) {
    double theta = step.weights().theta();
    return overPotentials(
        (tile, field, potential) -> {
          try (Loans scratch = new Loans()) {
            Function<FieldOperators, Span> moved = other -> {
              Span d = scratch.keep(tile.scratch());
              math.combine(tile, d, theta, increment.p(other), theta * s, increment.q(other));
              return d;
            };
            math.combine(tile, potential, 1, explicit(field), s, slope(field));
            model.addLinear(tile, field, moved, potential);
            if (stabilization.uniform(field) != 0) {
              math.multiplyAdd(tile, potential, stabilizer(field), moved.apply(field));
            }
            force.see(tile, field, potential);
          }
        },
        (tile, field, flux) -> {});
  }

  /** Shows G times what the writer gives. */
  void showDrag(Drag.Viewer lag, Drag.Viewer viewer) {
    if (shifted.keySet().stream().anyMatch(field -> stabilization.uniform(field) != 0)) {
      overPotentials(lag, viewer);
    }
  }

  @Override
  public void close() {
    loans.close();
  }

  private void prepare(Modes tile, FieldOperators field) {
    Span g = slope(field);
    try (Lease part = tile.scratch()) {
      boolean stabilized = stabilization.uniform(field) != 0;
      if (stabilized) {
        math.multiply(tile, part, stabilizer(field), now.lastStep(tile, field));
        math.combine(tile, g, 1, g, -step.reach(), part);
      }
      tile.copy(g, explicit(field));
      model.addLinear(tile, field, other -> now.modes(tile, other), explicit(field));
      if (stabilized && stabilization.ofState(field) != 0) {
        math.multiply(tile, part, stabilizer(field), now.modes(tile, field));
        math.combine(tile, g, 1, g, -1, part);
      }
    }
  }

  private boolean respond(
      BlockSystem system,
      Function<FieldOperators, Span> potentials,
      int sign,
      Function<FieldOperators, Span> into) {
    List<Span> results = system.block.fields.stream().map(into).toList();
    mobility.apply(system.block, system.block.fields.stream().map(potentials).toList(), results);
    if (sign < 0) {
      model.space.overModes(
          tile -> results.forEach(result -> math.scale(tile, result, -1, result)));
    }
    return system.solve(results);
  }

  private boolean solveForP(
      BlockSystem system,
      Increment increment,
      Forcing.Values forcing,
      BiConsumer<FieldOperators, Span> addRest) {
    List<FieldOperators> fields = system.block.fields;
    List<Span> p = fields.stream().map(increment::p).toList();
    double memory = step.weights().c() / step.h();
    mobility.apply(system.block, fields.stream().map(this::explicit).toList(), p);
    model.space.overModes(tile -> {
      for (FieldOperators field : fields) {
        Span sum = increment.p(field);
        Span f = forcing.of(field);
        math.combine(tile, sum, -1, sum, memory, now.lastStep(tile, field));
        if (f != null) {
          math.combine(tile, sum, 1, sum, 1, f);
        }
        try (Loans scratch = new Loans()) {
          Reactions.addLinear(
              tile,
              field,
              other -> now.modes(tile, other),
              other -> {
                Span known = scratch.keep(tile.scratch());
                math.scale(tile, known, -memory, now.lastStep(tile, other));
                return known;
              },
              sum);
        }
      }
    });
    fields.forEach(field -> addRest.accept(field, increment.p(field)));
    return system.solve(p);
  }

  /** The difference quotients that the rests use, from the p so far. The blocks have none in the first round. */
  private Function<FieldOperators, Span> rates(Increment increment, boolean known, Loans held) {
    Map<FieldOperators, Span> rates = new HashMap<>();
    Weights weights = step.weights();
    for (FieldOperators user : parts.reactions.fields) {
      for (int index : Reactions.of(user).ratesInRest()) {
        rates.computeIfAbsent(model.fields.get(index), field -> {
          Span rate = held.keep(model.space.leaseModes());
          model.space.overModes(tile -> {
            if (known) {
              math.combine(
                  tile,
                  rate,
                  weights.a() / step.h(),
                  increment.p(field),
                  -weights.c() / step.h(),
                  now.lastStep(tile, field));
            } else {
              tile.fill(rate, 0);
            }
          });
          return rate;
        });
      }
    }
    return field -> Objects.requireNonNull(rates.get(field));
  }

  private void addSums(Modes tile, FieldOperators field, Increment increment, Tally tally) {
    double a = step.weights().a();
    double c = step.weights().c();
    Span u = now.modes(tile, field),
        last = now.lastStep(tile, field),
        p = increment.p(field),
        q = increment.q(field),
        g = slope(field);
    tally.add(tile, 0, a * math.dot(tile, g, p) - c * math.dot(tile, g, last));
    tally.add(tile, 1, a * math.dot(tile, g, q));
    try (Lease product = tile.scratch()) {
      if (stabilization.uniform(field) != 0) {
        double ofState = stabilization.ofState(field);
        math.multiply(tile, product, stabilizer(field), p);
        tally.add(
            tile, 2, a * (ofState * math.dot(tile, product, u) + math.dot(tile, product, p) / 2));
        math.multiply(tile, product, stabilizer(field), last);
        tally.add(
            tile,
            2,
            -c * (ofState * math.dot(tile, product, u) - math.dot(tile, product, last) / 2));
        math.multiply(tile, product, stabilizer(field), q);
        tally.add(tile, 3, a * (ofState * math.dot(tile, product, u) + math.dot(tile, product, p)));
        tally.add(tile, 4, a * math.dot(tile, product, q) / 2);
      }
      writeLinear(tile, field, other -> now.modes(tile, other), product);
      tally.add(tile, 5, math.dot(tile, product, p));
      tally.add(tile, 6, math.dot(tile, product, q));
      tally.add(tile, 11, math.dot(tile, product, u) / 2);
      writeLinear(tile, field, increment::p, product);
      tally.add(tile, 5, math.dot(tile, product, p) / 2);
      tally.add(tile, 6, math.dot(tile, product, q));
      writeLinear(tile, field, increment::q, product);
      tally.add(tile, 7, math.dot(tile, product, q) / 2);
    }
  }

  private void writeLinear(
      Modes tile, FieldOperators field, Function<FieldOperators, Span> arrays, Span into) {
    math.multiply(tile, into, field.linear, arrays.apply(field));
    Objects.requireNonNull(field.block()).addCrossLinear(tile, field, arrays, into);
  }

  /** Has a potential written for each field, shows G times those, and returns the integral of their product. */
  private double overPotentials(Drag.Viewer writer, Drag.Viewer viewer) {
    double sum = 0;
    for (FieldBlock block : model.blocks) {
      try (Loans held = new Loans()) {
        List<Lease> potentials = block.fields.stream()
            .map(field -> held.keep(model.space.leaseModes()))
            .toList();
        List<Lease> fluxes = block.fields.stream()
            .map(field -> held.keep(model.space.leaseModes()))
            .toList();
        model.space.overModes(tile -> block.fields.forEach(
            field -> writer.see(tile, field, potentials.get(block.place(field.index)))));
        mobility.apply(block, potentials, fluxes);
        sum += model.volume * model.dot(potentials, fluxes);
        model.space.overModes(tile -> block.fields.forEach(
            field -> viewer.see(tile, field, fluxes.get(block.place(field.index)))));
      }
    }
    return sum;
  }

  private void overFields(BiConsumer<Modes, FieldOperators> work) {
    model.space.overModes(tile -> shifted.keySet().forEach(field -> work.accept(tile, field)));
  }

  private Span explicit(FieldOperators field) {
    return Objects.requireNonNull(explicit.get(field));
  }

  private Span stabilizer(FieldOperators field) {
    FieldBlock block = Objects.requireNonNull(field.block());
    return systems.get(model.blocks.indexOf(block)).stabilizers.get(block.place(field.index));
  }
}
