package org.gflow.internal.derive;

import java.util.HashMap;
import java.util.Map;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;

/** The model's constants at the parameters' defaults. */
final class Defaults {
  private final CheckedModel model;
  private final Translator translator;
  private final Map<String, Double> parameters = new HashMap<>();

  Defaults(CheckedModel model, Translator translator) {
    this.model = model;
    this.translator = translator;
    for (CheckedModel.Named parameter : model.parameters()) {
      parameters.put(parameter.name(), of(parameter.value().term()));
    }
  }

  /** A parameter's value; 1 for the spacing beside a wall. */
  double parameter(Expr leaf) {
    return parameters.getOrDefault(leaf.name(), 1.0);
  }

  /** The coordinate that lies a share of the way along an axis. */
  double along(int axis, double share) {
    CheckedModel.Axis line = model.axes().get(axis);
    return (1 - share) * of(line.from()) + share * of(line.to());
  }

  private double of(Term constant) {
    return new Sample(this::parameter).of(translator.of(constant));
  }
}
