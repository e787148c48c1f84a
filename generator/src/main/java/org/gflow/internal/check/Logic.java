package org.gflow.internal.check;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.check.Value.Truth;
import org.gflow.internal.check.Value.Vector;
import org.gflow.internal.syntax.Expression.Infix;
import org.gflow.internal.syntax.Range;

/** Comparisons and conditions. Those on numbers and indices alone are decided here. */
final class Logic {
  private final Mistakes mistakes;

  Logic(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  Value compare(Infix operator, Operand left, Operand right) {
    Scalar a = mistakes.scalar(left.value(), left.range(), "each side of a comparison");
    Scalar b = mistakes.scalar(right.value(), right.range(), "each side of a comparison");
    if (a == null || b == null) {
      return Value.INVALID;
    }
    Condition.Relation relation = Condition.Relation.valueOf(operator.name());
    if (a.known() && b.known()) {
      return Truth.of(holds(relation, a.value(), b.value()));
    }
    return open(new Condition.Comparison(relation, a.term(), b.term()), List.of(a, b));
  }

  private static boolean holds(Condition.Relation relation, double a, double b) {
    return switch (relation) {
      case LESS -> a < b;
      case LESS_OR_EQUAL -> a <= b;
      case GREATER -> a > b;
      case GREATER_OR_EQUAL -> a >= b;
      case EQUAL -> a == b;
      case NOT_EQUAL -> a != b;
    };
  }

  /** The operand if it is a condition, and otherwise invalid. */
  Value condition(Operand operand) {
    return operand.value() instanceof Truth
        ? operand.value()
        : mistakes.mismatch(operand.value(), operand.range(), "a condition is needed here");
  }

  Value not(Operand operand) {
    if (!(condition(operand) instanceof Truth truth)) {
      return Value.INVALID;
    }
    return truth.condition() == null
        ? Truth.of(!truth.holds())
        : open(new Condition.Not(truth.condition()), List.of(truth));
  }

  /** {@code and} if {@code all}, else {@code or}. */
  static Value join(boolean all, Value left, Value right) {
    if (!(left instanceof Truth a && right instanceof Truth b)) {
      return Value.INVALID;
    }
    Condition p = a.condition();
    Condition q = b.condition();
    if (p == null) {
      return a.holds() == all ? b : a;
    }
    if (q == null) {
      return b.holds() == all ? a : b;
    }
    return open(all ? new Condition.And(p, q) : new Condition.Or(p, q), List.of(a, b));
  }

  /** An {@code if} that is left for run time. */
  Value choose(Condition condition, Truth test, Range range, Operand yes, Operand no) {
    if (Operand.anyInvalid(List.of(yes, no))) {
      return Value.INVALID;
    }
    if (yes.value() instanceof Vector || no.value() instanceof Vector) {
      Operand vector = yes.value() instanceof Vector ? yes : no;
      int size = ((Vector) vector.value()).components().size();
      List<Scalar> a = components(yes.value(), size);
      List<Scalar> b = components(no.value(), size);
      if (a.size() != b.size()) {
        return mistakes.mismatch(
            vector.value(), vector.range(), "both branches of `if` must have one type");
      }
      return new Vector(IntStream.range(0, size)
          .mapToObj(i -> choice(condition, test, range, a.get(i), b.get(i)))
          .toList());
    }
    Scalar a = mistakes.scalar(yes.value(), yes.range(), "a branch of `if`");
    Scalar b = a == null ? null : mistakes.scalar(no.value(), no.range(), "a branch of `if`");
    return a == null || b == null ? Value.INVALID : choice(condition, test, range, a, b);
  }

  /** A vector's components, where 0 is the zero vector; none for anything else. */
  private static List<Scalar> components(Value value, int size) {
    if (value instanceof Scalar scalar && scalar.value() == 0) {
      return Collections.nCopies(size, scalar);
    }
    return value instanceof Vector vector ? vector.components() : List.of();
  }

  private static Scalar choice(
      Condition condition, Truth test, Range range, Scalar yes, Scalar no) {
    return new Scalar(
        new Term.Choice(condition, yes.term(), no.term(), range), Facts.of(List.of(test, yes, no)));
  }

  private static Truth open(Condition condition, List<? extends Value> operands) {
    return new Truth(condition, false, Facts.of(operands).nonlinear());
  }
}
