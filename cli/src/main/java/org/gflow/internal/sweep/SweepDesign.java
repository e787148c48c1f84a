package org.gflow.internal.sweep;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gflow.ModelException;
import org.gflow.internal.command.Models;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.run.Plan;
import org.gflow.internal.settings.Options;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;

/**
 * What a sweep is asked to run.
 *
 * @param flags those that every run gets
 */
record SweepDesign(
    ModelFile model, ModelDefinition definition, RunFlags flags, List<Variable> variables) {
  static final int MOST_RUNS = 10_000;

  /** Reads the --vary flags, and reports all their mistakes together. */
  static SweepDesign of(ModelFile model, RunFlags given, List<String> varied) throws IOException {
    ModelDefinition definition = Models.definition(model);
    Set<String> parameters = definition.bind(given.parameters()).parameters().keySet();
    Map<String, Variable> variables = new LinkedHashMap<>();
    List<String> mistakes = new ArrayList<>();
    BigDecimal count = BigDecimal.ONE;
    for (String text : varied) {
      try {
        Variable variable = Variable.parse(text, parameters);
        if (variables.put(variable.label(), variable) != null) {
          throw Refusal.of(
              "`" + variable.label() + "` is varied twice", "list all its values in one --vary");
        }
        if (variable.isSetBy(given)) {
          throw Refusal.of(
              "`" + variable.label() + "` is both varied and fixed by "
                  + variable.key().option(),
              "leave one of the two out");
        }
        count = count.multiply(BigDecimal.valueOf(variable.values().size()));
      } catch (ModelException e) {
        mistakes.add(e.getMessage());
      }
    }
    if (!mistakes.isEmpty()) {
      throw new ModelException(String.join("\n", mistakes));
    }
    requireWithinLimit(count);
    RunFlags flags = given.without(Flag.OUT, Flag.RESUME, Flag.OVERWRITE, Flag.QUIET);
    return new SweepDesign(model, definition, flags, List.copyOf(variables.values()));
  }

  static void requireWithinLimit(BigDecimal count) {
    if (count.compareTo(BigDecimal.valueOf(MOST_RUNS)) > 0) {
      throw Refusal.of(
          "the sweep has " + Numbers.brief(count.doubleValue()) + " combinations, and the limit is "
              + MOST_RUNS,
          "vary fewer values, or split it into several sweeps");
    }
  }

  /** Every combination, with the last variable changing fastest. */
  List<Combination> combinations() {
    List<List<String>> rows = List.of(List.of());
    for (Variable variable : variables) {
      rows = rows.stream()
          .flatMap(row -> variable.values().stream()
              .map(value -> Stream.concat(row.stream(), Stream.of(value)).toList()))
          .toList();
    }
    return rows.stream().map(values -> new Combination(variables, values)).toList();
  }

  /**
   * Checks one combination without running it.
   *
   * @param memory the bytes that the run may use
   */
  Plan plan(Combination combination, long memory) {
    Options options = combination.applyTo(flags).options();
    options.folder = model.folder();
    options.memory = memory;
    options.warnings = warning -> {};
    return Plan.of(definition, options);
  }

  /** The plan of some combination. If there is none, the mistake is the command's and not a run's. */
  Plan anyPlan(long memory) {
    ModelException first = null;
    for (Combination combination : combinations()) {
      try {
        return plan(combination, memory);
      } catch (ModelException e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  List<Path> inputs() {
    return definition.inputFiles().stream()
        .map(name -> FileNames.resolve(model.folder(), name))
        .toList();
  }
}
