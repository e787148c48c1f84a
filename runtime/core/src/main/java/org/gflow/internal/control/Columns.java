package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Monitor;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Constraints;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.StepParts;

/** The columns of history.csv that follow {@code kind}. */
public final class Columns {
  public final List<String> names;
  private final List<Map.Entry<String, Located<Monitor>>> monitors;
  private final List<FieldOperators> fields;
  private final Formulas formulas;
  private final Constraints constraints;
  private final Integrator integrator;
  private final Advice advice;

  public Columns(Model model, StepParts parts, Integrator integrator, Advice advice) {
    this.integrator = integrator;
    this.advice = advice;
    fields = parts.model.fields;
    formulas = parts.formulas;
    constraints = parts.constraints;
    List<String> all = new ArrayList<>();
    for (FieldOperators field : fields) {
      all.add("mean_" + field.spec.name());
    }
    for (FieldOperators field : fields) {
      if (field.spec.exact() != null) {
        all.add("error_" + field.spec.name());
      }
    }
    all.addAll(parts.constraints.columns().keySet());
    all.addAll(model.monitors().keySet());
    all.addAll(integrator.columns().keySet());
    names = List.copyOf(all);
    monitors = List.copyOf(model.monitors().entrySet());
  }

  public List<Double> measure(Accepted now, double time) {
    List<Double> values = new ArrayList<>(names.size());
    for (double mean : now.means()) {
      values.add(mean);
    }
    for (FieldOperators field : fields) {
      Formula exact = field.spec.exact();
      if (exact != null) {
        try (GridWorkspace workspace = formulas.at(now, time)) {
          values.add(workspace.distance(exact.evaluate(workspace), workspace.field(field.index)));
        }
      }
    }
    values.addAll(constraints.columns().values());
    for (Map.Entry<String, Located<Monitor>> monitor : monitors) {
      try (GridWorkspace workspace = formulas.at(now, time)) {
        double value = monitor.getValue().value().evaluate(workspace);
        if (!Double.isFinite(value)) {
          advice.noteNotFinite(
              monitor.getKey(), monitor.getValue().place(), Digits.brief(value), time);
        }
        values.add(value);
      }
    }
    values.addAll(integrator.columns().values());
    return Collections.unmodifiableList(values);
  }
}
