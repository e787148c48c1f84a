package org.gflow.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.gflow.ModelException;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Domain;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Place;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.Jets;
import org.jspecify.annotations.Nullable;

/** Makes the first state from the model, and refuses values that the energy cannot take. */
public final class InitialState {
  private InitialState() {}

  /** {@code seen} is shown each field's values. They are the model's own unless others are given. */
  public static Accepted load(
      Formulas formulas, @Nullable GivenStart given, BiConsumer<FieldSpec, GridValues> seen) {
    Discretization model = formulas.model;
    List<Lease> modes = new ArrayList<>();
    Lease[] points = new Lease[model.jets.size()];
    for (FieldOperators field : model.fields) {
      Lease values = given != null && given.gives(field.index)
          ? take(given, field.index, model.space)
          : finite(
              formulas, field.spec.initial(), "the initial state of `" + field.spec.name() + "`");
      seen.accept(field.spec, model.space.readPoints(values));
      Lease own = model.space.leaseModes();
      modes.add(own);
      try (GridWorkspace workspace = formulas.withoutFields()) {
        workspace.toModes(GridWorkspace.of(values), 0, own);
      }
      if (field.identity() == null) {
        values.close();
      }
      for (JetOperator jet : field.jets) {
        points[jet.index] = jet.table() == null ? values : Jets.derive(model, jet, tile -> own);
      }
    }
    for (JetOperator jet : model.jets) {
      points[jet.index] = jet.isNested() ? model.space.leasePoints() : points[jet.index];
    }
    Accepted now = new Accepted(model, modes, List.of(points));
    model.nesting.derive(now);
    return now;
  }

  /** Whether a field's start has values that belong to this grid's points, and would be others on another grid. */
  public static boolean isTiedToGrid(Formulas formulas, FieldSpec field) {
    try (GridWorkspace workspace = formulas.withoutFields()) {
      field.initial().value().evaluate(workspace);
      return workspace.tiedToGrid;
    }
  }

  /** Computes the parts of the energy and the mobilities that vary in space alone. */
  public static void loadCoefficients(Formulas formulas) {
    for (Located<Formula> coefficient : formulas.model.terms.coefficients()) {
      formulas.model.loops.addCoefficient(finite(formulas, coefficient, "this coefficient"));
    }
  }

  /** Refuses a state that lies outside the domain of a logarithm, root, quotient or the like. */
  public static void checkDomains(Formulas formulas, Accepted now) {
    for (Domain domain : formulas.model.terms.domains()) {
      try (GridWorkspace workspace = formulas.at(now, 0)) {
        Optional<WorstPoint> worst = WorstPoint.of(
            formulas.model.space,
            workspace,
            domain.argument().evaluate(workspace),
            a -> allows(domain.kind(), a) ? 0 : Math.abs(a) > 0 ? Math.abs(a) : Double.MIN_VALUE);
        if (worst.isPresent()) {
          throw outside(domain, worst.get(), formulas.model.angles);
        }
      }
    }
  }

  private static Lease take(GivenStart given, int field, Space space) {
    Lease values = space.leasePoints();
    GridSink sink = space.writePoints(values);
    given.write(field, sink);
    sink.finish();
    return values;
  }

  /** The hint for a value that is not defined, if one of the model's angles may be why. */
  public static Optional<String> angleHint(List<Place> angles) {
    return angles.stream()
        .findFirst()
        .map(angle -> "`" + angle.text()
            + "` has no value where it divides 0 by 0; `atan2(b, a)` is the angle of (a, b)"
            + " in all four quadrants, and is 0 there");
  }

  private static ModelException outside(Domain domain, WorstPoint worst, List<Place> angles) {
    Place term = domain.term();
    String fault =
        "the initial state is outside the domain of `" + term.text() + "`: its argument is ";
    if (domain.kind() == Domain.Kind.IN_TABLE) {
      return term.mistake(
          fault + Digits.brief(-worst.value()) + " past the end of the table at " + worst.place(),
          "extend the table, or start from a state in which that is everywhere "
              + demand(domain.kind()));
    }
    List<Place> around =
        angles.stream().filter(angle -> angle.text().contains(term.text())).toList();
    return term.mistake(
        fault + worst,
        angleHint(around)
            .orElse("start from a state in which that is everywhere " + demand(domain.kind())));
  }

  private static Lease finite(Formulas formulas, Located<Formula> formula, String what) {
    try (GridWorkspace workspace = formulas.withoutFields()) {
      Lease values = workspace.copy(formula.value().evaluate(workspace));
      Optional<WorstPoint> fault =
          WorstPoint.notFinite(formulas.model.space, workspace, GridWorkspace.of(values));
      if (fault.isPresent()) {
        throw formula
            .place()
            .mistake(
                what + " is " + fault.get(),
                angleHint(Double.isNaN(fault.get().value()) ? formulas.model.angles : List.of())
                    .orElse("it must be finite at every grid point"));
      }
      return values;
    }
  }

  private static boolean allows(Domain.Kind kind, double argument) {
    return switch (kind) {
      case POSITIVE -> argument > 0;
      case NOT_NEGATIVE, IN_TABLE -> argument >= 0;
      case NOT_ZERO -> Math.abs(argument) > 0;
      case WITHIN_ONE -> Math.abs(argument) <= 1;
    };
  }

  private static String demand(Domain.Kind kind) {
    return switch (kind) {
      case POSITIVE -> "above 0";
      case NOT_NEGATIVE -> "at least 0";
      case NOT_ZERO -> "other than 0";
      case WITHIN_ONE -> "between -1 and 1";
      case IN_TABLE -> "within its range";
    };
  }
}
