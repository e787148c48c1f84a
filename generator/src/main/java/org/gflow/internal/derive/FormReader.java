package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.gflow.internal.function.Builtin;
import org.jspecify.annotations.Nullable;

/** Turns a {@link FullForm} into an expression. A function may have Symja's name or ours. */
final class FormReader {
  private final Algebra algebra;
  private final Function<FullForm, @Nullable Expr> meaning;

  /** {@code meaning} gives what a dummy or another name of the caller's stands for, or else null. */
  FormReader(Algebra algebra, Function<FullForm, @Nullable Expr> meaning) {
    this.algebra = algebra;
    this.meaning = meaning;
  }

  Expr read(FullForm form) {
    Expr known = form.isNumber() ? algebra.number(form.number()) : meaning.apply(form);
    if (known != null) {
      return known;
    }
    if (form.head().equals("Power") && form.operand(0).head().equals("E")) {
      return read(form.operand(1)).under(Builtin.EXP);
    }
    List<Expr> operands = new ArrayList<>();
    for (FullForm operand : form.operands()) {
      operands.add(read(operand));
    }
    return switch (form.head()) {
      case "Pi" -> algebra.number(Math.PI);
      case "Plus" -> algebra.sum(operands);
      case "Times" -> algebra.product(operands);
      case "Power" -> algebra.power(operands.get(0), operands.get(1));
      case "Sec" -> operands.get(0).under(Builtin.COS).pow(-1);
      // Not 1/cosh, whose own derivative is 0 times infinity far from an interface.
      case "Sech" ->
        algebra.number(1).minus(operands.get(0).under(Builtin.TANH).pow(2)).pow(0.5);
      default -> call(form.head(), operands);
    };
  }

  private Expr call(String head, List<Expr> operands) {
    for (Builtin function : Builtin.values()) {
      boolean symjas = head.equals(function.traits().symjaHead());
      if (function.traits().arity() == operands.size()
          && (symjas || head.equals(function.word()))) {
        if (symjas && function.traits().symjaReverses()) {
          Collections.reverse(operands);
        }
        return algebra.call(function, operands.toArray(new Expr[0]));
      }
    }
    throw new IllegalStateException(head + " is not in the list of functions");
  }
}
