package org.gflow.internal.state;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Domain;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Span;

/** Fills a new {@link State} from the model, and refuses values that the energy cannot take. */
public final class InitialState {
  private InitialState() {}

  /** Sets every field and jet. {@code seen} is shown each field's values. */
  public static void load(
      State state, GridWorkspace workspace, BiConsumer<FieldSpec, double[]> seen) {
    Space space = state.space;
    for (FieldState field : state.fields) {
      Located<Formula> initial = field.spec.initial();
      double[] values =
          finite(initial, "the initial state of `" + field.spec.name() + "`", workspace);
      seen.accept(field.spec, values);
      Channel channel = space.channel(0, 0);
      new Transforms(space).send(values, channel);
      space.overModes(tile -> {
        tile.receive(channel, field.modes.now);
        state.spread(tile, field, field.modes.now, false);
      });
      for (JetState jet : field.jets) {
        if (jet.table == null) {
          space.overPoints(tile -> tile.importPoints(values, jet.points.now));
        } else {
          space.overPoints(
              List.of(jet.first), List.of(), tile -> tile.receive(jet.first, jet.points.now));
        }
      }
    }
  }

  /** The parts of the energy and the mobilities that vary in space alone. */
  public static Span[] coefficients(Bulk bulk, Space space, GridWorkspace workspace) {
    Span[] arrays = new Span[bulk.coefficients().size()];
    for (int i = 0; i < arrays.length; i++) {
      double[] values = finite(bulk.coefficients().get(i), "this coefficient", workspace);
      Span array = space.points();
      space.overPoints(tile -> tile.importPoints(values, array));
      arrays[i] = array;
    }
    return arrays;
  }

  /** Refuses a state that lies outside the domain of a logarithm, root, quotient or the like. */
  public static void checkDomains(Bulk bulk, GridWorkspace workspace) {
    for (Domain domain : bulk.domains()) {
      double[] arguments = domain.argument().evaluate(workspace.at(0));
      int worst = -1;
      for (int i = 0; i < arguments.length; i++) {
        if (!allows(domain.kind(), arguments[i])
            && (worst < 0 || Math.abs(arguments[i]) > Math.abs(arguments[worst]))) {
          worst = i;
        }
      }
      if (worst >= 0) {
        throw domain
            .term()
            .mistake(
                "the initial state is outside the domain of `" + domain.term().text()
                    + "`: its argument is " + Digits.brief(arguments[worst]) + " at "
                    + workspace.describe(worst),
                "start from a state in which that is everywhere " + demand(domain.kind()));
      }
    }
  }

  private static double[] finite(Located<Formula> formula, String what, GridWorkspace workspace) {
    double[] values = formula.value().evaluate(workspace.at(0));
    Optional<String> fault = workspace.findFault(values);
    if (fault.isPresent()) {
      throw formula
          .place()
          .mistake(what + " is " + fault.get(), "it must be finite at every grid point");
    }
    return values;
  }

  private static boolean allows(Domain.Kind kind, double argument) {
    return switch (kind) {
      case POSITIVE -> argument > 0;
      case NOT_NEGATIVE -> argument >= 0;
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
    };
  }
}
