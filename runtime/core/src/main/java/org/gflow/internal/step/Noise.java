package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.gflow.RunException;
import org.gflow.internal.formula.Draws;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Monitor;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.ModeMatrix;
import org.gflow.internal.state.Symbols;
import org.gflow.internal.state.Symmetric;
import org.jspecify.annotations.Nullable;

/**
 * Thermal noise: √(2T / (h · cell volume)) B ξ with B Bᵀ = G. For a field on its own B is a root; where mobilities couple
 * fields it is Cholesky's factor, and each field takes its own T. Every attempt at one step draws the same ξ.
 */
final class Noise {
  /** Sets the streams of the noise apart from those of initial states. */
  private static final long STREAMS = 0x6e6f697365L;

  /** Fields that share their draws, and the factor of the constant part of their G. */
  private record Group(
      List<FieldOperators> fields, @Nullable FieldBlock block, ModeMatrix root) {}

  private final Discretization model;
  private final Formulas formulas;
  private final List<Group> groups = new ArrayList<>();

  Noise(Discretization model, Formulas formulas) {
    this.model = model;
    this.formulas = formulas;
    model.fields.forEach(field -> check(field.spec));
    for (FieldOperators field : model.fields) {
      FieldBlock block =
          field.block() == null || field.block().crossMobilities.isEmpty() ? null : field.block();
      List<FieldOperators> fields = block == null ? List.of(field) : block.fields;
      if (fields.get(0).equals(field)
          && fields.stream().anyMatch(member -> member.spec.noise() != null)) {
        groups.add(new Group(fields, block, root(fields, block)));
      }
    }
  }

  boolean isPresent() {
    return !groups.isEmpty();
  }

  /** By field. */
  double[] temperatures(double time) {
    double[] temperatures = new double[model.fields.size()];
    for (FieldOperators field : model.fields) {
      Located<Double> constant = field.spec.temperature();
      Located<Monitor> schedule = field.spec.schedule();
      temperatures[field.index] = constant == null ? 0 : constant.value();
      if (schedule != null) {
        try (GridWorkspace workspace = formulas.at(time)) {
          temperatures[field.index] = schedule.value().evaluate(workspace);
        }
        if (!isTemperature(temperatures[field.index])) {
          throw new RunException("the temperature of `" + field.spec.name() + "` ("
              + schedule.place().position() + ") is " + Digits.brief(temperatures[field.index])
              + " at t = " + Digits.brief(time)
              + "\n  hint: it must be finite and not negative; `max(0, ...)` keeps it so");
        }
      }
    }
    return temperatures;
  }

  /** Puts the modes of the noise into {@code modes}, by field. */
  void draw(Attempt attempt, FrozenMobility mobility, @Nullable Span[] modes, Loans loans) {
    double[] temperatures = temperatures(attempt.time() + attempt.h() / 2);
    for (Group group : groups) {
      List<Lease> noise = group.fields.stream()
          .map(field -> loans.keep(model.space.leaseModes()))
          .toList();
      long[] streams = group.fields.stream()
          .mapToLong(field -> Draws.stream(Draws.stream(STREAMS, attempt.index()), field.index))
          .toArray();
      double[] sizes = group.fields.stream()
          .mapToDouble(field ->
              Math.sqrt(2 * temperatures[field.index] / (attempt.noiseSpan() * model.cellVolume)))
          .toArray();
      drawUniform(group, mobility, streams, sizes, noise);
      for (int form = -1; form < model.space.grid().dimensions(); form++) {
        addFlux(group, mobility, form, streams, sizes, noise);
      }
      for (int i = 0; i < noise.size(); i++) {
        modes[group.fields.get(i).index] = noise.get(i);
      }
    }
  }

  private void drawUniform(
      Group group, FrozenMobility mobility, long[] streams, double[] sizes, List<Lease> noise) {
    try (Loans loans = new Loans()) {
      List<Channel> channels = new ArrayList<>();
      for (long stream : streams) {
        Channel channel = loans.keep(model.space.leaseChannel(0));
        channels.add(channel);
        try (GridWorkspace workspace = formulas.withoutFields()) {
          workspace.overTiles(
              workspace.normal(stream), List.of(channel), (tile, xi) -> tile.send(xi, channel));
        }
      }
      FieldOperators first = group.fields.get(0);
      model.space.overModes(tile -> {
        for (int i = 0; i < channels.size(); i++) {
          tile.receive(channels.get(i), noise.get(i));
        }
        if (!first.spec.mobility().timed().isEmpty()) {
          Span root = group.root.diagonal(0);
          writeRoot(tile.tables(), root, mobility.uniformPart(tile, first, root));
        }
        group.root.apply(tile, noise);
        for (int i = 0; i < channels.size(); i++) {
          model.math.scale(tile, noise.get(i), sizes[i], noise.get(i));
        }
      });
    }
  }

  /** Dᵀ B ξ has the covariance Dᵀ M D. {@code form} is an axis, or −1 for the M without a derivative. */
  private void addFlux(
      Group group,
      FrozenMobility mobility,
      int form,
      long[] streams,
      double[] sizes,
      List<Lease> noise) {
    ToIntFunction<Mobility> pick = form < 0 ? Mobility::local : Mobility::conserved;
    int[][] coefficients = group.block == null
        ? new int[][] {{pick.applyAsInt(group.fields.get(0).spec.mobility())}}
        : Mobilities.matrix(group.block, pick);
    if (Arrays.stream(coefficients)
        .flatMapToInt(Arrays::stream)
        .allMatch(coefficient -> coefficient == Mobility.NONE)) {
      return;
    }
    Mobilities.Flux flux =
        new Mobilities.Flux(Mobility.NONE, form < 0 ? null : Symbols.derivative(form));
    Span table = mobility.forms.table(flux);
    try (Loans loans = new Loans()) {
      List<Lease> draws = new ArrayList<>();
      List<Channel> channels = new ArrayList<>();
      for (int i = 0; i < streams.length; i++) {
        // A field numbers its streams in the order of its own fluxes.
        int number = form < 0
            ? 0
            : form + (group.fields.get(i).spec.mobility().local() == Mobility.NONE ? 0 : 1);
        boolean own = coefficients[i][i] != Mobility.NONE;
        try (GridWorkspace workspace = formulas.withoutFields()) {
          draws.add(loans.keep(
              workspace.copy(workspace.normal(Draws.stream(streams[i], own ? number : -1)))));
        }
        channels.add(loans.keep(model.space.leaseChannel(flux.oddAxes())));
      }
      model.space.overPoints(List.of(), channels, tile -> {
        mix(tile, coefficients, mobility.values, draws);
        for (int i = 0; i < draws.size(); i++) {
          model.math.scale(tile, draws.get(i), sizes[i], draws.get(i));
          tile.send(draws.get(i), channels.get(i));
        }
      });
      model.space.overModes(tile -> {
        for (int i = 0; i < channels.size(); i++) {
          JetChannels.addAdjoint(model.math, tile, channels.get(i), table, noise.get(i));
        }
      });
    }
  }

  /** Turns ξ into B ξ at each point. */
  private void mix(Points tile, int[][] coefficients, List<Lease> values, List<Lease> draws) {
    if (coefficients.length == 1) {
      try (Lease root = tile.scratch()) {
        writeRoot(tile, root, values.get(coefficients[0][0]));
        model.math.multiply(tile, draws.get(0), root, draws.get(0));
      }
      return;
    }
    Symmetric matrix = new Symmetric(coefficients.length);
    for (int point = tile.at; point < tile.at + tile.length; point++) {
      Mobilities.load(coefficients, values, point, matrix);
      matrix.factor(0);
      for (int i = draws.size() - 1; i >= 0; i--) {
        double sum = 0;
        for (int j = 0; j <= i; j++) {
          sum += matrix.root[i][j] * draws.get(j).data[draws.get(j).offset + point];
        }
        draws.get(i).data[draws.get(i).offset + point] = sum;
      }
    }
  }

  private ModeMatrix root(List<FieldOperators> fields, @Nullable FieldBlock block) {
    int n = fields.size();
    ModeMatrix whole = (block == null ? new ModeMatrix(model.math, 1) : block.mobility)
        .withDiagonal(i -> fields.get(i).mobility);
    ModeMatrix root = ModeMatrix.dense(model.math, n, false, model.space::leaseTable);
    model.space.overModes(tile -> {
      Symmetric matrix = new Symmetric(n);
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        for (int entry = 0; entry < n * n; entry++) {
          Span table = whole.part(entry / n, entry % n, false);
          matrix.entries[entry / n][entry % n] = table == null ? 0 : table.data[table.offset + k];
        }
        matrix.factor(0);
        for (int entry = 0; entry < n * n; entry++) {
          Span table = Objects.requireNonNull(root.part(entry / n, entry % n, false));
          table.data[table.offset + k] = matrix.root[entry / n][entry % n];
        }
      }
    });
    return root;
  }

  private static void writeRoot(Extent extent, Span out, Span in) {
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      out.data[out.offset + i] = Math.sqrt(in.data[in.offset + i]);
    }
  }

  private static boolean isTemperature(double value) {
    return Double.isFinite(value) && value >= 0;
  }

  private static void check(FieldSpec field) {
    Located<Double> temperature = field.temperature();
    if (temperature != null && !isTemperature(temperature.value())) {
      throw temperature
          .place()
          .mistake(
              "the temperature of `" + field.name() + "` is " + Digits.brief(temperature.value()),
              "it must be finite, and not negative");
    }
  }
}
