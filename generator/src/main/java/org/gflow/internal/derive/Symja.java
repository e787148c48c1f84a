package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Puts questions to Symja. They are built as trees of dummies and never parsed by it, since it folds
 * case and owns names such as {@code E} and {@code gamma}.
 */
final class Symja {
  static {
    // Before anything touches F, or Symja's threads keep the JVM alive.
    Config.JAS_NO_THREADS = true;
  }

  private final Map<FullForm, ISymbol> dummies = new HashMap<>();
  private final Map<IExpr, FullForm> names = new HashMap<>();
  private final ISymbol t;
  private final EvalEngine engine;

  /** Takes about a second, since Symja sets up all its functions on first use. */
  Symja() {
    t = F.Dummy(FullForm.T.head());
    engine = new EvalEngine(false);
    engine.setQuietMode(true);
  }

  /**
   * The answer depends on the question alone: terms and factors are sorted by their text. In a
   * derivative, {@code Rate(v)} is that of v(t), and {@code Slope(v, i)} that of v(a, …) for its
   * argument i.
   */
  synchronized FullForm evaluate(FullForm question) {
    EvalEngine.set(engine);
    try {
      IExpr answer = engine.evaluate(tree(question));
      return form(engine.evaluate(F.subst(answer, t, F.C0)));
    } finally {
      EvalEngine.remove();
    }
  }

  private IExpr tree(FullForm form) {
    if (form.isNumber()) {
      return F.ZZ(Integer.parseInt(form.head()));
    }
    if (form.equals(FullForm.T)) {
      return t;
    }
    FullForm name = FullForm.of(form.head());
    ISymbol head = form.isDummy() ? dummy(name) : builtIn(form.head());
    if (form.isDummy() && form.operands().equals(List.of(FullForm.T))) {
      // Its tangent at t = 0 has the same derivative, and takes Symja far less time.
      return F.Plus(head, F.Times(dummy(FullForm.of("Rate", name)), t));
    }
    IExpr[] operands = form.operands().stream().map(this::tree).toArray(IExpr[]::new);
    return operands.length == 0 ? head : F.ast(operands, head);
  }

  private ISymbol dummy(FullForm name) {
    ISymbol dummy = dummies.computeIfAbsent(name, key -> F.Dummy(key.toString()));
    names.put(dummy, name);
    return dummy;
  }

  /** Symja's own look-up by name depends on a global setting that folds case. */
  private static ISymbol builtIn(String head) {
    try {
      return (ISymbol) S.class.getField(head).get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Symja has no " + head, e);
    }
  }

  private FullForm form(IExpr answer) {
    if (answer instanceof IRational ratio) {
      String below = ratio.isInteger() ? "" : "/" + ratio.toBigDenominator();
      return FullForm.of(ratio.toBigNumerator() + below);
    }
    if (!(answer instanceof IAST call)) {
      FullForm name = names.get(answer);
      return name != null ? name : FullForm.of(answer.toString());
    }
    if (call.head() instanceof IAST derivative) {
      return slope(derivative);
    }
    FullForm head = form(call.head());
    if (head.isDummy()) {
      return head;
    }
    List<FullForm> operands = new ArrayList<>();
    for (int i = 1; i < call.size(); i++) {
      operands.add(form(call.get(i)));
    }
    if (call.isPlus() || call.isTimes()) {
      operands.sort(Comparator.comparing(FullForm::toString));
    }
    return new FullForm(head.head(), operands);
  }

  /** From Symja's {@code Derivative(0, 1)[v]}, which lists the order for each argument. */
  private FullForm slope(IAST derivative) {
    int position = ((IAST) derivative.head()).indexOf(F.C1) - 1;
    return FullForm.of("Slope", form(derivative.arg1()), FullForm.of(position));
  }
}
