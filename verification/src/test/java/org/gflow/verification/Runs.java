package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.syntax.Sources;

/** Compiles a model's text and runs it, with the flags of the command line. */
final class Runs {
  /** All that a run left behind. */
  record Result(
      List<Row> rows,
      List<double[]> fields,
      List<String> warnings,
      long rejected,
      List<String> notes,
      long transforms,
      long iterations) {
    Row last() {
      return rows.get(rows.size() - 1);
    }

    double[] field() {
      return fields.get(0);
    }

    List<Row> steps() {
      return rows.subList(1, rows.size());
    }
  }

  private static final Map<String, ModelDefinition> COMPILED = new HashMap<>();

  private Runs() {}

  static Plan plan(String model, String flags, Consumer<String> warnings) {
    return plan(model, Path.of(""), flags, warnings);
  }

  /** The model's input files are in the folder. */
  static Plan plan(String model, Path folder, String flags, Consumer<String> warnings) {
    Options options = RunFlags.parse(
            Arrays.stream(flags.split(" ")).filter(flag -> !flag.isEmpty()).toList())
        .options();
    options.folder = folder;
    options.warnings = warnings;
    options.notes = note -> {};
    return Plan.of(definition(model), options);
  }

  static ModelDefinition definition(String model) {
    return COMPILED.computeIfAbsent(model, Runs::compile);
  }

  static Plan plan(String model, String flags) {
    return plan(model, flags, warning -> {});
  }

  static Result run(String model, String flags) {
    return run(model, flags, row -> {});
  }

  /** The listener sees each row, also of a run that stops. */
  static Result run(String model, String flags, Consumer<Row> listener) {
    List<String> warnings = new ArrayList<>();
    Plan plan = plan(model, flags, warnings::add);
    try (Run run = plan.start()) {
      listener.accept(run.last());
      return finish(plan, run, warnings, listener);
    }
  }

  static Result finish(Plan plan, Run run, List<String> warnings, Consumer<Row> listener) {
    List<Row> rows = new ArrayList<>(List.of(run.last()));
    while (run.last().time() < plan.settings().until() && !run.isSteady()) {
      double save = plan.nextSave(run.last().time());
      rows.add(run.stepToward(save));
      listener.accept(run.last());
      if (run.last().time() == save) {
        run.checkResolution();
      }
    }
    List<double[]> fields = new ArrayList<>();
    for (int i = 0; i < run.outputs().size(); i++) {
      fields.add(new double[Math.toIntExact(plan.grid().size())]);
      run.read(i, fields.get(i));
    }
    return new Result(
        rows, fields, warnings, run.rejected(), run.notes(), run.transforms(), run.iterations());
  }

  /** The energy never rises by more than the round-off of its sum. */
  static void assertEnergyFalls(List<Row> rows) {
    assertEnergyFalls(rows, 1e-28);
  }

  static void assertEnergyFalls(List<Row> rows, double floor) {
    for (int i = 1; i < rows.size(); i++) {
      assertThat(rows.get(i).energy() - rows.get(i - 1).energy())
          .as("the rise at %s", rows.get(i))
          .isLessThanOrEqualTo(1e-12 * scale(rows, i) + floor);
    }
  }

  /** At a root, Crank-Nicolson loses exactly h (Gμ, μ). */
  static void assertEnergyLaw(List<Row> rows, double share) {
    assertEnergyLaw(rows, share, 1e-28);
  }

  static void assertEnergyLaw(List<Row> rows, double share, double floor) {
    for (int i = 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.kind().equals("root")) {
        assertThat(rows.get(i - 1).energy() - row.energy())
            .as("the fall at %s", row)
            .isCloseTo(row.dt() * row.dissipation(), within(share * scale(rows, i) + floor));
      }
    }
  }

  static void assertConstant(List<Row> rows, String column) {
    assertConstant(rows, column, 1e-12);
  }

  static void assertConstant(List<Row> rows, String column, double slack) {
    for (Row row : rows) {
      assertThat(row.value(column)).as(column).isCloseTo(rows.get(0).value(column), within(slack));
    }
  }

  static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]))
        .max()
        .orElseThrow();
  }

  private static double scale(List<Row> rows, int step) {
    return Math.max(Math.abs(rows.get(0).energy()), Math.abs(rows.get(step - 1).energy()));
  }

  private static ModelDefinition compile(String model) {
    try {
      return CompiledModel.of(Sources.of("model.gflow", model)).load();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
