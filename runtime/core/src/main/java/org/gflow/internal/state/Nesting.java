package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.Nested;
import org.gflow.internal.model.Span;

/**
 * The jets w = A g of the expressions g that multipliers and means act on. A state holds them as it holds the others. They
 * are not linear in an increment p + s q, so its own are exact at one s, and tangent there.
 */
public final class Nesting {
  private interface Source {
    Span on(Points tile, Loans scratch);
  }

  private record Layer(Nested spec, List<JetOperator> jets) {}

  private final Discretization model;
  private final Arithmetic math;
  private final List<Layer> layers = new ArrayList<>();

  /** The jets that are means, which need no transform. */
  private final Set<JetOperator> means = new HashSet<>();

  Nesting(Discretization model) {
    this.model = model;
    math = model.math;
    for (Nested spec : model.terms.nested()) {
      int field = model.fields.size() + layers.size();
      layers.add(new Layer(
          spec, model.jets.stream().filter(jet -> jet.spec.field() == field).toList()));
    }
    model.jets.stream()
        .filter(jet -> jet.isNested() && model.symbols.isMean(table(jet)))
        .forEach(means::add);
  }

  public boolean isEmpty() {
    return layers.isEmpty();
  }

  /** Writes a state's nested jets from its others. */
  public void derive(Accepted now) {
    Shift at = Shift.extrapolation(now, 0);
    for (Layer layer : layers) {
      apply(
          layer,
          (tile, scratch) ->
              model.densities.evaluate(tile, layer.spec.density(), at, scratch).value(),
          now::wholeJet);
    }
  }

  /** Writes those of the last increment. */
  public void deriveHistory(Accepted now) {
    Shift before = Shift.extrapolation(now, -1);
    for (Layer layer : layers) {
      apply(
          layer,
          (tile, scratch) -> {
            Span change = model
                .densities
                .evaluate(tile, layer.spec.density(), before, scratch)
                .change();
            math.scale(tile, change, -1, change);
            return change;
          },
          now::wholeLastStep);
    }
  }

  /** Makes an increment's nested jets exact at s; and tangent there too, if {@code withSlope}. */
  public void follow(Accepted now, Increment increment, double s, boolean withSlope) {
    Shift at = Shift.trial(now, increment, s);
    for (Layer layer : layers) {
      Density density = layer.spec.density();
      if (withSlope) {
        apply(layer, tangent(density, at, increment::jetQ), increment::jetQ);
      }
      // The stored jets are those of an earlier time, so a change from the loop would miss what
      // time did.
      apply(
          layer,
          (tile, scratch) -> {
            Densities.Values values = model.densities.evaluate(tile, density, at, scratch);
            return density.timed() ? values.value() : values.change();
          },
          increment::jetP);
      if (s != 0 || density.timed()) {
        model.space.overPoints(tile -> {
          for (JetOperator jet : layer.jets) {
            Span p = increment.jetP(jet.index);
            math.combine(tile, p, 1, p, -s, increment.jetQ(jet.index));
            math.combine(tile, p, 1, p, density.timed() ? -1 : 0, now.jet(tile, jet.index));
          }
        });
      }
    }
  }

  /** Writes the nested jets of a direction, as tangents at a state. */
  public void followDirection(Shift at, Increment direction) {
    layers.forEach(
        layer -> apply(layer, tangent(layer.spec.density(), at, direction::jetP), direction::jetP));
  }

  /**
   * Passes the slopes in the nested jets on to the jets that those depend on, by the chain rule.
   *
   * @param ofEnergy whether the slopes hold those of F
   * @param curvatures bounds on the second derivatives to pass on likewise, or none
   */
  public void pullBack(
      Shift at, List<? extends Span> slopes, boolean ofEnergy, double[] curvatures) {
    for (int m = layers.size() - 1; m >= 0; m--) {
      Layer layer = layers.get(m);
      if (layer.jets.stream().anyMatch(jet -> jet.spec.inEnergy())
          && (ofEnergy || Double.isNaN(layer.spec.share()))) {
        try (Lease adjoint = model.space.leasePoints()) {
          writeAdjoint(layer, at, slopes, adjoint);
          passOn(layer, at, adjoint, slopes, curvatures);
        }
      }
    }
  }

  private void passOn(
      Layer layer, Shift at, Span adjoint, List<? extends Span> slopes, double[] curvatures) {
    List<Integer> jets = layer.spec.density().jets();
    Tally steepest = model.space.tally(jets.size());
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> gradient = model.densities.gradient(tile, layer.spec.density(), at, scratch);
        for (int i = 0; i < jets.size(); i++) {
          math.multiplyAdd(tile, slopes.get(jets.get(i)), adjoint, gradient.get(i));
          if (curvatures.length > 0) {
            steepest.raise(
                tile,
                i,
                Math.max(
                    math.largest(tile, 1, gradient.get(i)),
                    math.largest(tile, -1, gradient.get(i))));
          }
        }
      }
    });
    for (int i = 0; i < jets.size() && curvatures.length > 0; i++) {
      for (JetOperator jet : layer.jets) {
        double gain = jet.weight() * steepest.largest(i);
        curvatures[jets.get(i)] += jets.size() * curvatures[jet.index] * gain * gain;
      }
    }
  }

  /** Σ Aᵀ slope, over a layer's jets. */
  private void writeAdjoint(Layer layer, Shift at, List<? extends Span> slopes, Span into) {
    if (!Double.isNaN(layer.spec.share())) {
      model.space.overPoints(tile -> {
        try (Loans scratch = new Loans()) {
          math.scale(
              tile, into, layer.spec.share(), at.jet(tile, layer.jets.get(0).index, scratch));
        }
      });
      return;
    }
    if (layer.jets.size() == 1 && means.containsAll(layer.jets)) {
      double mean = mean((tile, scratch) -> slopes.get(layer.jets.get(0).index));
      model.space.overPoints(tile -> tile.fill(into, mean));
      return;
    }
    try (Loans loans = new Loans()) {
      List<Channel> channels = channels(layer, loans);
      Channel back = loans.keep(model.space.leaseChannel(layer.spec.oddAxes()));
      model.space.overPoints(List.of(), channels, tile -> {
        for (int i = 0; i < channels.size(); i++) {
          tile.send(slopes.get(layer.jets.get(i).index), channels.get(i));
        }
      });
      model.space.overModes(tile -> {
        try (Lease sum = tile.scratch()) {
          tile.fill(sum, 0);
          for (int i = 0; i < channels.size(); i++) {
            JetChannels.addAdjoint(math, tile, channels.get(i), table(layer.jets.get(i)), sum);
          }
          tile.send(sum, back);
        }
      });
      model.space.overPoints(List.of(back), List.of(), tile -> tile.receive(back, into));
    }
  }

  private Source tangent(Density density, Shift at, IntFunction<Span> direction) {
    return (tile, scratch) -> {
      List<Span> gradient = model.densities.gradient(tile, density, at, scratch);
      Span sum = gradient.get(0);
      math.multiply(tile, sum, sum, direction.apply(density.jets().get(0)));
      for (int i = 1; i < gradient.size(); i++) {
        math.multiplyAdd(
            tile, sum, gradient.get(i), direction.apply(density.jets().get(i)));
      }
      return sum;
    };
  }

  /** Writes each of a layer's operators, applied to what the source gives. */
  private void apply(Layer layer, Source source, IntFunction<Span> into) {
    List<Span> results = layer.jets.stream().map(jet -> into.apply(jet.index)).toList();
    if (means.containsAll(layer.jets)) {
      double mean = mean(source);
      model.space.overPoints(tile -> results.forEach(result -> tile.fill(result, mean)));
      return;
    }
    try (Loans loans = new Loans()) {
      Channel out = loans.keep(model.space.leaseChannel(layer.spec.oddAxes()));
      List<Channel> channels = channels(layer, loans);
      model.space.overPoints(List.of(), List.of(out), tile -> {
        try (Loans scratch = new Loans()) {
          tile.send(source.on(tile, scratch), out);
        }
      });
      model.space.overModes(tile -> {
        try (Lease modes = tile.scratch();
            Lease product = tile.scratch()) {
          tile.receive(out, modes);
          for (int i = 0; i < channels.size(); i++) {
            math.multiply(tile, product, table(layer.jets.get(i)), modes);
            tile.send(product, channels.get(i));
          }
        }
      });
      model.space.overPoints(channels, List.of(), tile -> {
        for (int i = 0; i < channels.size(); i++) {
          tile.receive(channels.get(i), results.get(i));
        }
      });
    }
  }

  private double mean(Source source) {
    Tally tally = model.space.tally(1);
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        tally.add(tile, 0, math.sum(tile, source.on(tile, scratch)));
      }
    });
    return tally.sum(0) / (double) model.space.grid().size();
  }

  private List<Channel> channels(Layer layer, Loans loans) {
    return layer.jets.stream()
        .map(jet -> loans.keep(model.space.leaseChannel(jet.oddAxes())))
        .toList();
  }

  private static Span table(JetOperator jet) {
    return Objects.requireNonNull(jet.table());
  }
}
