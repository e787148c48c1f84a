package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.gflow.Scheme;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Monitor;
import org.gflow.internal.model.Workspace;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Schemes;

/** The columns of history.csv that follow {@code kind}. */
public final class Columns {
  public final List<String> names;

  private final List<Map.Entry<String, Located<Monitor>>> monitors;
  private final State state;
  private final Schemes schemes;
  private final Advice advice;
  private final boolean sav;

  public Columns(Model model, Settings settings, State state, Schemes schemes, Advice advice) {

    this.state = state;
    this.schemes = schemes;
    this.advice = advice;
    sav = settings.scheme() == Scheme.SAV;
    List<String> all = new ArrayList<>();
    for (FieldState field : state.fields) {
      all.add("mean_" + field.spec.name());
    }
    for (FieldState field : state.fields) {
      if (field.spec.exact() != null) {
        all.add("error_" + field.spec.name());
      }
    }
    all.addAll(model.monitors().keySet());
    if (sav) {
      all.add("sav_energy");
    }
    names = List.copyOf(all);
    monitors = List.copyOf(model.monitors().entrySet());
  }

  public List<Double> measure(double time) {
    List<Double> values = new ArrayList<>(names.size());
    for (FieldState field : state.fields) {
      values.add(state.mean(field));
    }
    for (FieldState field : state.fields) {
      Formula exact = field.spec.exact();
      if (exact != null) {
        values.add(error(field, exact, schemes.workspace.at(time)));
      }
    }
    for (Map.Entry<String, Located<Monitor>> monitor : monitors) {
      double value = monitor.getValue().value().evaluate(schemes.workspace.at(time));
      if (!Double.isFinite(value)) {
        advice.noteNotFinite(
            monitor.getKey(), monitor.getValue().place(), Digits.brief(value), time);
      }
      values.add(value);
    }
    if (sav) {
      values.add(schemes.auxiliary.energy());
    }
    return Collections.unmodifiableList(values);
  }

  private static double error(FieldState field, Formula exact, Workspace workspace) {
    double[] expected = exact.evaluate(workspace);
    double[] actual = workspace.field(field.index);
    double error = 0;
    for (int i = 0; i < actual.length; i++) {
      error = Math.max(error, Math.abs(actual[i] - expected[i]));
    }
    return error;
  }
}
