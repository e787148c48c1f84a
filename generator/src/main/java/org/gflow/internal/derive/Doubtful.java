package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Range;

/** Looks through the translated terms for what is well formed, but cannot be what is meant. */
final class Doubtful {
  private final Operators operators;
  private final Translator pointwise;
  private final Translator formulas;
  private final Supplier<Defaults> defaults;

  Doubtful(CheckedModel model, Operators operators, Translator pointwise, Translator formulas) {
    this.operators = operators;
    this.pointwise = pointwise;
    this.formulas = formulas;
    defaults = () -> new Defaults(model, formulas);
  }

  /** Refuses a jump in the fields wherever its derivative is needed: in the given densities, and under {@code diff}. */
  void refuseJumps(List<Expr> densities) {
    for (Expr density : densities) {
      refuseJumps(
          pointwise,
          density,
          "this makes the energy or a constraint jump as the fields change, and a flow cannot follow a jump");
    }
    for (Translator translator : List.of(pointwise, formulas)) {
      if (jumps(translator).isEmpty()) {
        continue;
      }
      for (Term term : List.copyOf(translator.terms())) {
        if (term instanceof Term.Derivative derivative) {
          refuseJumps(
              translator,
              translator.of(derivative.operand()),
              "this jumps as the fields change, and so has no derivative");
        } else if (term instanceof Term.Rate rate) {
          refuseJumps(
              translator,
              translator.of(rate.operand()),
              "this jumps as the fields change, and so has no derivative");
        }
      }
    }
  }

  private void refuseJumps(Translator translator, Expr whole, String message) {
    for (Term.Call term : jumps(translator)) {
      Expr call = translator.of(term);
      Expr part = whole
          .algebra()
          .sum(whole.terms().stream()
              .filter(each -> Expr.nodes(List.of(each)).contains(call))
              .toList());
      if (!part.is(0) && new Jumps(defaults.get()).shows(call, part)) {
        operators.refuse(
            term.range(),
            message,
            "use a smooth form, such as `tanh(u/w)` for a step, or `cos(u)` for an angle");
      }
    }
  }

  private static List<Term.Call> jumps(Translator translator) {
    return calls(translator).stream()
        .filter(call -> call.function().jumps() && translator.of(call).hasField())
        .toList();
  }

  private static List<Term.Call> calls(Translator translator) {
    return translator.terms().stream()
        .filter(Term.Call.class::isInstance)
        .map(Term.Call.class::cast)
        .toList();
  }

  /** A warning for each written field of draws that gives {@link Specks}. */
  List<Diagnostic> specks(List<Expr> initial) {
    if (Expr.nodes(initial).stream().noneMatch(Specks::isDraws)) {
      return List.of();
    }
    Set<Expr> found = Specks.in(initial, defaults.get());
    List<Diagnostic> warnings = new ArrayList<>();
    for (Term term : List.copyOf(formulas.terms())) {
      if (term instanceof Term.Draw draw && found.contains(formulas.of(draw))) {
        warnings.add(new Diagnostic(
            draw.range(),
            "`" + (draw.normal() ? "normal" : "random")
                + "` is another number at every grid point, so as a position it gives specks, not one shape",
            "`draw(a, b)` is a single random number, with another for each index of a `sum`"));
      }
    }
    return warnings.stream().distinct().toList();
  }

  /** The calls of {@code atan} on a quotient whose divisor may be 0 at some points. */
  List<Range> angles() {
    List<Range> angles = new ArrayList<>();
    for (Translator translator : List.of(pointwise, formulas)) {
      for (Term.Call call : calls(translator)) {
        if (call.function() == Builtin.ATAN
            && translator.of(call.arguments().get(0)).factors().stream()
                .anyMatch(factor -> factor.exponent() < 0
                    && factor.varies()
                    && Sign.of(factor.base()) != Sign.POSITIVE)) {
          angles.add(call.range());
        }
      }
    }
    return angles.stream().distinct().toList();
  }
}
