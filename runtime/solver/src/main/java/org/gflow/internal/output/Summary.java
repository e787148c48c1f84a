package org.gflow.internal.output;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.files.Json;
import org.gflow.internal.files.Version;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/**
 * What a run was and how it ended. summary.json and the report both show it.
 *
 * @param facts numbers, text, nulls, and lists and maps of those, by their names in summary.json
 */
public record Summary(Map<String, @Nullable Object> facts) {
  private static final int FORMAT = 1;

  /** How a run ended. */
  public enum Status {
    DONE,
    STEADY,
    STOPPED,
    INTERRUPTED
  }

  /** Gathers the facts; {@code reason} says why a run stopped. */
  public static Summary of(
      Plan plan,
      Run run,
      Status status,
      @Nullable String reason,
      double steppingSeconds,
      String modelCopy) {
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    facts.put("format", FORMAT);
    facts.put("status", word(status));
    if (reason != null) {
      facts.put("reason", reason);
    }
    facts.put("warnings", run.warnings());
    facts.put("steps", run.last().index());
    facts.put("rejected", run.rejected());
    facts.put("transforms", run.transforms());
    facts.put("iterations", run.iterations());
    facts.put("scheme", word(run.scheme()));
    facts.put("flux", word(run.flux()));
    facts.put("notes", run.notes());
    facts.put("time", run.last().time());
    facts.put("energy", run.last().energy());
    facts.put("backend", word(plan.backend()));
    facts.put("threads", plan.threads());
    facts.put("ranks", plan.options().ranks.count());
    facts.put("stepping_seconds", steppingSeconds);
    facts.put("settings", settings(plan));
    facts.put("parameters", plan.model().parameters());
    facts.put("axes", axes(plan.grid()));
    facts.put("outputs", run.outputs());
    facts.put("model", plan.definition().name());
    facts.put("model_file", plan.definition().fileName());
    facts.put("model_copy", modelCopy);
    facts.put("model_hash", plan.definition().hash());
    facts.put("gflow_version", Version.current());
    return new Summary(facts);
  }

  /** An enum's constant as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public byte[] json() {
    return Json.text(facts).getBytes(StandardCharsets.UTF_8);
  }

  private static Map<String, @Nullable Object> settings(Plan plan) {
    Settings settings = plan.settings();
    Map<String, Object> stabilizers = new LinkedHashMap<>();
    for (int field = 0; field < settings.stabilizers().size(); field++) {
      double value = settings.stabilizers().get(field);
      stabilizers.put(
          plan.model().fields().get(field).name(), value == Options.AUTO ? "auto" : value);
    }
    List<Integer> points = new ArrayList<>();
    for (int size : plan.grid().shape()) {
      points.add(size);
    }
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    for (RunKey key : RunKey.values()) {
      all.put(key.word(), settings.get(key));
    }
    all.put("stabilize", stabilizers);
    all.put("points", points);
    return all;
  }

  private static List<Object> axes(Grid grid) {
    List<Object> axes = new ArrayList<>();
    for (Grid.Line line : grid.axes()) {
      Map<String, Object> axis = new LinkedHashMap<>();
      axis.put("name", line.name());
      axis.put("from", line.from());
      axis.put("to", line.to());
      axis.put("boundary", line.wall() ? "neumann" : "periodic");
      axes.add(axis);
    }
    return axes;
  }
}
