package org.gflow.internal.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Pass;
import org.gflow.internal.lower.Op.Code;

/**
 * Turns expressions into operations: whole powers into products, conditions into selections, and
 * the constant terms and factors of each sum and product into one value that can leave the loop.
 */
public final class Lowering extends Pass<Op> {
  private final Algebra algebra;
  private final Predicate<Expr> isInput;
  private final List<Expr> jets;
  private final Map<List<Object>, Op> made = new HashMap<>();

  /**
   * Leaves are always inputs; {@code isInput} names what else is computed elsewhere.
   *
   * @param jets those of a block, in the order of its spans
   */
  public Lowering(Algebra algebra, Predicate<Expr> isInput, List<Expr> jets) {
    this.jets = jets;
    this.algebra = algebra;
    this.isInput = isInput;
  }

  /** Names an expression's value. A number keeps its own name, and so does a jet. */
  void label(Expr e, Label label) {
    if (!e.is(Kind.NUMBER)) {
      of(e).label(label);
    }
  }

  /** An entry of a block's sums. Constant factors are applied after the loop. */
  Output sum(int index, Expr value) {
    List<Expr> inside = value.factors().stream().filter(Expr::varies).toList();
    List<Expr> outside =
        value.factors().stream().filter(factor -> !factor.varies()).toList();
    Op scale = of(algebra.product(outside).times(value.coefficient()));
    Expr summand = value.is(0) ? value : algebra.product(inside);
    return new Output(Output.Use.SUM, new Slot("sums", index), of(summand), scale);
  }

  @Override
  protected Op compute(Expr e) {
    if (e.operands().isEmpty() || isInput.test(e)) {
      boolean ofJet = e.is(Kind.SPAN) && !jets.isEmpty() && !e.name().equals(Coefficients.GROUP);
      return new Op(e, ofJet ? jets.get(e.span()).field() : e.is(Kind.JET) ? e.field() : 0);
    }
    return switch (e.kind()) {
      case HOLD, INTACT -> of(e.operand(0));
      case SUM -> sum(e);
      case PRODUCT -> product(e);
      case POWER -> power(e);
      case CHOICE -> select(e.operand(0), of(e.operand(1)), of(e.operand(2)));
      default -> make(Code.CALL, e.function().word(), of(e.operands()));
    };
  }

  private Op sum(Expr e) {
    List<Expr> terms = new ArrayList<>(e.operands());
    List<Expr> constants = e.varies() ? takeConstants(terms) : List.of();
    // Field by field, so that only the running total has to outlive a stage.
    terms.sort(Comparator.comparingInt(term -> of(unsigned(term)).level()));
    if (!constants.isEmpty()) {
      // Right after the first term, so that a product there fuses with it.
      terms.add(1, algebra.sum(constants));
    }
    Op total = null;
    for (int i = 0; i < terms.size(); i++) {
      Expr term = terms.get(i);
      if (i == 0 && isSubtracted(term) && !isSubtracted(terms.get(1))) {
        total = binary(Code.SUBTRACT, of(terms.get(1)), of(unsigned(term)));
        terms.remove(1);
      } else if (total == null) {
        total = of(term);
      } else {
        total = binary(isSubtracted(term) ? Code.SUBTRACT : Code.ADD, total, of(unsigned(term)));
      }
    }
    return Objects.requireNonNull(total);
  }

  /** In a loop a constant factor takes the sign, which leaves a multiply-add. */
  private static boolean isSubtracted(Expr term) {
    if (!term.varies()) {
      return term.coefficient() < 0 && !term.is(Kind.NUMBER);
    }
    return term.coefficient() == -1 && term.factors().stream().allMatch(Expr::varies);
  }

  private static Expr unsigned(Expr term) {
    return isSubtracted(term) ? term.times(-1) : term;
  }

  private static List<Expr> takeConstants(List<Expr> parts) {
    List<Expr> constants = parts.stream().filter(part -> !part.varies()).toList();
    parts.removeIf(part -> !part.varies());
    return constants;
  }

  private Op product(Expr e) {
    List<Expr> factors = new ArrayList<>(e.operands());
    if (!e.varies()) {
      return constantProduct(e.value(), factors);
    }
    Expr scale = algebra.product(takeConstants(factors)).times(e.value());
    factors.sort(Comparator.comparing(factor -> factor.exponent() < 0));
    Op total = multiply(of(factors));
    if (scale.is(-1)) {
      return make(Code.NEGATE, "", List.of(total));
    }
    return scale.is(1) ? total : binary(Code.MULTIPLY, of(scale), total);
  }

  /** Divides where the user did: until/10 must be the same number as by hand. */
  private Op constantProduct(double coefficient, List<Expr> factors) {
    List<Op> above = new ArrayList<>();
    List<Op> below = new ArrayList<>();
    double divisor = Math.rint(1 / coefficient);
    if (Math.abs(divisor) > 1 && Math.abs(divisor) < 1e15 && 1 / divisor == coefficient) {
      below.add(of(algebra.number(divisor)));
    } else if (Math.abs(coefficient) != 1) {
      above.add(of(algebra.number(coefficient)));
    }
    for (Expr factor : factors) {
      boolean divides = factor.exponent() < 0;
      (divides ? below : above).add(of(divides ? factor.pow(-1) : factor));
    }
    Op total = multiply(above);
    total = below.isEmpty() ? total : binary(Code.DIVIDE, total, multiply(below));
    return coefficient == -1 ? make(Code.NEGATE, "", List.of(total)) : total;
  }

  private Op multiply(List<Op> factors) {
    Op total = factors.isEmpty() ? of(algebra.number(1)) : factors.get(0);
    for (int i = 1; i < factors.size(); i++) {
      total = binary(Code.MULTIPLY, total, factors.get(i));
    }
    return total;
  }

  private Op power(Expr e) {
    Expr twice = e.operand(1).times(2);
    Op base = of(e.operand(0));
    if (!twice.isWhole()) {
      return make(Code.CALL, "pow", List.of(base, of(e.operand(1))));
    }
    int halves = (int) Math.abs(twice.value());
    if (halves % 2 == 0) {
      return raise(twice.value() < 0 ? reciprocal(base) : base, halves / 2);
    }
    Op root = make(Code.CALL, "sqrt", List.of(base));
    Op size = halves == 1 ? root : binary(Code.MULTIPLY, raise(base, halves / 2), root);
    return twice.value() < 0 ? reciprocal(size) : size;
  }

  private Op reciprocal(Op op) {
    return binary(Code.DIVIDE, of(algebra.number(1)), op);
  }

  private Op raise(Op base, int n) {
    if (n == 1) {
      return base;
    }
    Op half = raise(base, n / 2);
    Op square = named(binary(Code.MULTIPLY, half, half), base, n - n % 2);
    return n % 2 == 0 ? square : named(binary(Code.MULTIPLY, square, base), base, n);
  }

  private static Op named(Op power, Op base, int n) {
    Label label = base.label();
    if (label != null) {
      String name = label.name();
      power.label(Label.ifShared(
          name + (Character.isDigit(name.charAt(name.length() - 1)) ? "_" : "") + n));
    }
    return power;
  }

  private Op select(Expr condition, Op yes, Op no) {
    algebra.budget().spend(made.size());
    Expr a = condition.operand(0);
    return switch (condition.kind()) {
      case NOT -> select(a, no, yes);
      case AND -> select(a, select(condition.operand(1), yes, no), no);
      case OR -> select(a, yes, select(condition.operand(1), yes, no));
      default -> {
        String relation = condition.is(Kind.EQUAL) ? "==" : condition.is(Kind.LESS) ? "<" : "<=";
        yield make(Code.SELECT, relation, List.of(of(a), of(condition.operand(1)), yes, no));
      }
    };
  }

  private Op binary(Code code, Op left, Op right) {
    Op swapped = made.get(List.of(code, "", List.of(right, left)));
    boolean commutes = code == Code.ADD || code == Code.MULTIPLY;
    return commutes && swapped != null ? swapped : make(code, "", List.of(left, right));
  }

  private Op make(Code code, String name, List<Op> operands) {
    return made.computeIfAbsent(List.of(code, name, operands), key -> new Op(code, name, operands));
  }
}
