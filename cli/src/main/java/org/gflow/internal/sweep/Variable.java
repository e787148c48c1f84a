package org.gflow.internal.sweep;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.ModelException;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.vocabulary.RunKey;
import org.gflow.internal.vocabulary.Suggestions;

/**
 * A parameter or a run key, and the values that a sweep gives it.
 *
 * @param label its name in tables, with {@code param.} or {@code run.} if the model has both
 * @param key {@link Flag#SET} for a parameter
 * @param values without repeats, each in its one spelling
 */
record Variable(String label, Flag key, List<String> values) {
  private static final String PARAMETER = "param.";
  private static final String KEY = "run.";
  private static final String EXAMPLE = "write, say, --vary kappa=1,2.5 or --vary seed=1..8";
  private static final List<Flag> KEYS = Flag.keysAnd(Flag.STABILIZE, Flag.POINTS);

  /** Reads {@code NAME=VALUES}, for a model with the given parameters. */
  static Variable parse(String text, Set<String> parameters) {
    int equals = text.indexOf('=');
    if (equals <= 0 || text.substring(equals + 1).isBlank()) {
      throw Refusal.of(
          "--vary takes NAME=VALUES, not `" + text + "`",
          Ranges.translation(text)
              .map(range -> "name what is to vary, and write the range as NAME=" + range)
              .orElse(EXAMPLE));
    }
    if (equals != text.lastIndexOf('=')) {
      throw Refusal.of("`" + text + "` has several names", "give each its own --vary");
    }
    Variable named = named(text.substring(0, equals).strip(), parameters);
    Set<String> values = new LinkedHashSet<>();
    for (String item : text.substring(equals + 1).replace('−', '-').split(",", -1)) {
      for (String value : Ranges.expand(item.strip())) {
        values.add(named.canonical(value));
      }
      SweepDesign.requireWithinLimit(BigDecimal.valueOf(values.size()));
    }
    return new Variable(named.label, named.key, List.copyOf(values));
  }

  /** The name without any prefix. */
  String name() {
    return label.substring(label.indexOf('.') + 1);
  }

  /** The flag of {@code run} that sets this value. */
  String flag(String value) {
    return key.option() + "=" + (key.equals(Flag.SET) ? name() + "=" : "") + value;
  }

  boolean isSetBy(RunFlags flags) {
    return key.equals(Flag.SET) ? flags.parameters().containsKey(name()) : flags.has(key);
  }

  boolean isNumeric() {
    return values.stream().noneMatch(value -> Double.isNaN(Numbers.parse(value)));
  }

  private static Variable named(String word, Set<String> parameters) {
    Map<String, Variable> known = new LinkedHashMap<>();
    Set<String> shared = new HashSet<>();
    for (Flag key : KEYS) {
      String name = key.word();
      RunKey ofRun = RunKey.named(name);
      if (parameters.contains(name) && (ofRun == null || !ofRun.yieldsToParameter())) {
        shared.add(name);
      }
      Variable variable =
          new Variable(parameters.contains(name) ? KEY + name : name, key, List.of());
      known.put(variable.label, variable);
      known.put(name.replace('_', '-'), variable);
      known.put(KEY + name, variable);
    }
    for (String name : parameters) {
      Variable variable =
          new Variable(shared.contains(name) ? PARAMETER + name : name, Flag.SET, List.of());
      known.put(variable.label, variable);
      known.put(PARAMETER + name, variable);
    }
    if (shared.contains(word)) {
      throw Refusal.of(
          "`" + word + "` is both a parameter of the model and a run key",
          "write `" + PARAMETER + word + "` for the one, or `" + KEY + word + "` for the other");
    }
    Variable variable = known.get(word);
    if (variable == null) {
      List<String> labels =
          known.values().stream().map(Variable::label).distinct().toList();
      throw Refusal.of(
          "cannot vary `" + word + "`: it is neither a parameter of the model nor a run key",
          Suggestions.closest(word, known.keySet())
              .map(near -> "did you mean `" + near + "`?")
              .orElse("choose from " + String.join(", ", labels)));
    }
    return variable;
  }

  private String canonical(String value) {
    RunFlags flags;
    try {
      flags = RunFlags.parse(List.of(flag(value)));
    } catch (ModelException e) {
      String option = key.equals(Flag.SET) ? "--set " + name() : key.option();
      throw new ModelException(String.valueOf(e.getMessage()).replace(option, "--vary " + label));
    }
    Double number = flags.parameters().get(name());
    String text = number != null ? Numbers.text(number + 0.0) : String.valueOf(flags.text(key));
    return text.replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }
}
