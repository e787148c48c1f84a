package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Range;

/** Applies derivatives, multipliers and means, and notes the uses of them that are refused. */
final class Operators {
  private final Algebra algebra;
  private final List<CheckedModel.Axis> axes;
  private final int walls;
  private final Parity parity;
  private final List<Derivative> inSpace = new ArrayList<>();
  private final WeightedParts weightedParts = new WeightedParts();
  private final Map<Expr, Range> symbols = new LinkedHashMap<>();
  private final Set<Diagnostic> mistakes = new LinkedHashSet<>();

  Operators(Algebra algebra, List<CheckedModel.Axis> axes) {
    this.algebra = algebra;
    this.axes = axes;
    int walled = 0;
    for (int axis = 0; axis < axes.size(); axis++) {
      walled |= axes.get(axis).wall() ? 1 << axis : 0;
      inSpace.add(Derivative.inSpace(axis));
    }
    walls = walled;
    parity = new Parity(walled);
  }

  List<CheckedModel.Axis> axes() {
    return axes;
  }

  /** A bit for each axis with walls. */
  int walls() {
    return walls;
  }

  /** The Fourier symbols so far, and where each was first written. */
  Map<Expr, Range> symbols() {
    return symbols;
  }

  List<Diagnostic> mistakes() {
    return List.copyOf(mistakes);
  }

  /** Notes a mistake, and returns a harmless value to go on with. */
  Expr refuse(Range range, String message, String hint) {
    mistakes.add(new Diagnostic(range, message, hint));
    return algebra.number(0);
  }

  /** A symbol as the user wrote it, with the mode k = 0 dropped if it is singular there. */
  Expr symbol(Expr written, Range range) {
    Expr symbol = regular(written);
    symbols.putIfAbsent(symbol, range);
    return symbol;
  }

  /** A symbol, or 0 at k = 0 if it is singular there. */
  Expr regular(Expr written) {
    return written.hasWave() ? algebra.call(Builtin.REGULAR, written, algebra.k2()) : written;
  }

  /** The derivatives of an action, by the chain rule; its multiplier is left out. */
  Expr differentiate(Expr operand, Action action) {
    Expr result = operand;
    for (int axis = 0; axis < inSpace.size(); axis++) {
      for (int i = 0; i < action.order(axis); i++) {
        result = inSpace.get(axis).of(result);
      }
    }
    return result;
  }

  /** The {@link Parity} that a simplified expression shows. */
  int parity(Expr e) {
    return parity.of(e);
  }

  /**
   * A multiplier in an energy or a mobility, which becomes part of the jets that it acts on.
   *
   * @param odd the walls across which the operand is odd
   */
  Expr multiplyJets(Expr symbol, int odd, Expr operand) {
    List<Expr> terms = new ArrayList<>();
    Map<Expr, Expr> nonlinear = new LinkedHashMap<>();
    boolean mean = symbol.equals(algebra.meanSymbol());
    weightedParts.of(operand).forEach((part, weight) -> {
      if (part.hasField() && (!part.is(Kind.JET) || (mean && parity.of(part) != 0))) {
        nonlinear.put(part, weight);
      } else {
        terms.add(weight.times(multiply(symbol, odd, part)));
      }
    });
    if (!nonlinear.isEmpty()) {
      terms.add(multiplyInner(symbol, odd, nonlinear));
    }
    return algebra.sum(terms);
  }

  /** All the parts that are no jets make one inner expression. One alone leaves its weight outside, so that others can share it. */
  private Expr multiplyInner(Expr symbol, int odd, Map<Expr, Expr> weights) {
    boolean alone = weights.size() == 1;
    Expr outer = alone ? weights.values().iterator().next() : algebra.number(1);
    Expr operand = algebra.sum(weights.entrySet().stream()
        .map(part -> alone ? part.getKey() : part.getKey().times(part.getValue()))
        .toList());
    return outer.times(
        symbol.hasWave()
            ? algebra.innerJet(operand, odd, Action.IDENTITY.with(symbol))
            : operand.times(symbol));
  }

  private Expr multiply(Expr symbol, int odd, Expr part) {
    boolean mean = symbol.equals(algebra.meanSymbol());
    if (!part.varies() && odd == 0) {
      return part.times(SingularSymbols.atOrigin(symbol));
    }
    if (!part.hasField()) {
      return mean ? part.under(Kind.MEAN) : algebra.apply(Action.IDENTITY.with(symbol), odd, part);
    }

    Expr inner = part.action().multiplier();
    Expr both = inner == null ? symbol : inner.times(symbol);
    if (mean || algebra.isMean(part.action())) {
      Expr average = algebra.jet(part.field(), part.action().with(algebra.meanSymbol()));
      return average.times(SingularSymbols.atOrigin(both));
    }
    return both.hasWave() ? algebra.jet(part.field(), part.action().with(both)) : part.times(both);
  }

  Expr refuseMixed(Range range) {
    return refuse(
        range,
        "this acts on a sum that mixes odd and even parts across a wall",
        "with `neumann` walls a field is a cosine series and its odd derivatives are sine series:"
            + " apply it to each part on its own");
  }
}
