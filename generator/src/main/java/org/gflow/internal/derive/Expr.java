package org.gflow.internal.derive;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.function.Traits;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. Its {@link Algebra} makes each one once, so equal expressions are one
 * object. Records would compare whole trees, which grow exponentially where a graph does not.
 */
public final class Expr {
  private static final int AXES = 7;
  private static final int GRID = 8;
  private static final int FIELD = 16;
  private static final int OPERATOR = 32;
  private static final int TIME = 64;
  private static final int WAVE = 128;
  private static final int REDUCED = 256;

  private final Algebra algebra;
  private final Shape shape;
  private final int id;
  private final int uses;
  private final BitSet jets = new BitSet(0);

  /** All that tells one expression from another. A kind leaves what it does not need at zero. */
  record Shape(
      Kind kind,
      List<Expr> operands,
      double value,
      int index,
      String name,
      Action action,
      @Nullable Builtin function) {
    Shape(Kind kind, List<Expr> operands, double value, int index, String name, Action action) {
      this(kind, operands, value, index, name, action, null);
    }
  }

  Expr(Algebra algebra, Shape shape, int id, int jetNumber) {
    this.algebra = algebra;
    this.shape = shape;
    this.id = id;
    int found = ownUses(shape);
    for (Expr operand : shape.operands()) {
      found |= operand.uses;
      jets.or(operand.jets);
    }
    if (shape.kind() == Kind.JET) {
      jets.set(jetNumber);
    }
    uses = shape.kind().isReduction() ? (found & ~(AXES | GRID)) | REDUCED : found;
  }

  private static int ownUses(Shape shape) {
    return switch (shape.kind()) {
      case COORDINATE -> 1 << shape.index();
      case TIME -> TIME;
      case WAVE -> WAVE;
      case DRAW -> REDUCED;
      case JET -> GRID | FIELD | (shape.action().isIdentity() ? 0 : OPERATOR);
      case MU, RATE -> GRID | FIELD;
      case UNIFORM, NORMAL, FILE, SPAN, APPLY -> GRID;
      default -> 0;
    };
  }

  public Algebra algebra() {
    return algebra;
  }

  public Kind kind() {
    return shape.kind();
  }

  public boolean is(Kind kind) {
    return shape.kind() == kind;
  }

  public boolean is(Builtin function) {
    return shape.function() == function;
  }

  /** The function of a call. */
  public Builtin function() {
    return Objects.requireNonNull(shape.function());
  }

  /** What a call asks of its argument; anything else asks nothing. */
  public Traits.Arguments domain() {
    return is(Kind.CALL) ? function().traits().domain() : Traits.Arguments.ALL;
  }

  public boolean is(double number) {
    return is(Kind.NUMBER) && value() == number;
  }

  public List<Expr> operands() {
    return shape.operands();
  }

  public Expr operand(int position) {
    return shape.operands().get(position);
  }

  public double value() {
    return shape.value();
  }

  /** The axis of a coordinate or of a wave number. */
  public int axis() {
    return index(is(Kind.COORDINATE) || is(Kind.WAVE), "axis");
  }

  /** The field of a jet, a μ or a rate, by its position in the model. */
  public int field() {
    return index(is(Kind.JET) || is(Kind.MU) || is(Kind.RATE), "field");
  }

  /** Whether it is a jet of an {@link Inner} expression, and not of a field. */
  public boolean isInner() {
    return is(Kind.JET) && field() >= Inner.FIRST;
  }

  /** The position of a span in its group. */
  public int span() {
    return index(is(Kind.SPAN), "span");
  }

  /** The position of an input file in {@link Derivation#files}. */
  public int file() {
    return index(is(Kind.FILE) || is(Kind.TABLE), "file");
  }

  /** A bit for each walled axis across which the operand of a spectral action is odd. */
  public int oddAxes() {
    return index(is(Kind.APPLY) || is(Kind.AT), "odd axes");
  }

  /** The position of a call of {@code at} in {@link Derivation#probes}. */
  public int probe() {
    return (int) shape.value();
  }

  /** Whether the class of parameters holds it, or it is a number. */
  public boolean isGiven() {
    return is(Kind.NUMBER) || is(Kind.PARAMETER) || is(Kind.TABLE);
  }

  private int index(boolean present, String meaning) {
    if (!present) {
      throw new IllegalStateException(kind() + " has no " + meaning);
    }
    return shape.index();
  }

  public String name() {
    return shape.name();
  }

  public Action action() {
    return shape.action();
  }

  /** The order of creation, which fixes the order of terms and factors. */
  public int id() {
    return id;
  }

  /** Whether parameters and a loop's arguments alone decide its value. */
  public boolean isConstant() {
    return uses == 0;
  }

  /** Whether it differs from one grid point to the next. */
  public boolean varies() {
    return (uses & (AXES | GRID)) != 0;
  }

  boolean variesAlong(int axis) {
    return (uses & (1 << axis | GRID)) != 0;
  }

  /** The axis whose coordinate is all that makes it vary, or -1. */
  public int onlyAxis() {
    int space = uses & (AXES | GRID);
    return space < GRID && Integer.bitCount(space) == 1 ? Integer.numberOfTrailingZeros(space) : -1;
  }

  public boolean hasField() {
    return (uses & FIELD) != 0;
  }

  /** Whether it has a jet other than a field's own value. */
  boolean hasOperator() {
    return (uses & OPERATOR) != 0;
  }

  public boolean hasTime() {
    return (uses & TIME) != 0;
  }

  public boolean hasWave() {
    return (uses & WAVE) != 0;
  }

  boolean hasOneJet() {
    return jets.cardinality() == 1;
  }

  /** Whether the two have a jet in common. */
  public boolean sharesJetWith(Expr other) {
    return jets.intersects(other.jets);
  }

  /** Whether it is a number small and whole enough to be a count of factors. */
  public boolean isWhole() {
    return is(Kind.NUMBER) && value() == Math.rint(value()) && Math.abs(value()) <= 1024;
  }

  /** The number in front. */
  public double coefficient() {
    return is(Kind.NUMBER) || is(Kind.PRODUCT) ? value() : 1;
  }

  /** The factors, without the number in front. */
  public List<Expr> factors() {
    return is(Kind.NUMBER) || is(Kind.PRODUCT) ? operands() : List.of(this);
  }

  public Expr withoutCoefficient() {
    return coefficient() == 1 ? this : algebra.product(factors());
  }

  public List<Expr> terms() {
    return is(Kind.SUM) ? operands() : List.of(this);
  }

  /** The b of bⁿ with a numeric n; anything else is its own base. */
  public Expr base() {
    return is(Kind.POWER) && operand(1).is(Kind.NUMBER) ? operand(0) : this;
  }

  /** The n that goes with {@link #base}. */
  public double exponent() {
    return is(Kind.POWER) && operand(1).is(Kind.NUMBER) ? operand(1).value() : 1;
  }

  public Expr plus(Expr other) {
    return algebra.sum(List.of(this, other));
  }

  public Expr plus(double number) {
    return plus(algebra.number(number));
  }

  public Expr minus(Expr other) {
    return plus(other.times(-1));
  }

  public Expr times(Expr other) {
    return algebra.product(List.of(this, other));
  }

  public Expr times(double number) {
    return times(algebra.number(number));
  }

  public Expr over(Expr other) {
    return is(Kind.NUMBER) && other.is(Kind.NUMBER)
        ? algebra.number(value() / other.value())
        : times(other.pow(-1));
  }

  public Expr pow(double exponent) {
    return algebra.power(this, algebra.number(exponent));
  }

  /** A function of this alone. */
  public Expr under(Builtin function) {
    return algebra.call(function, this);
  }

  /** A reduction, negation or hold of this. */
  public Expr under(Kind kind) {
    return algebra.call(kind, this);
  }

  public Expr below(Expr other) {
    return algebra.call(Kind.LESS, this, other);
  }

  /** {@code yes} where this condition holds, and {@code no} elsewhere. */
  public Expr choose(Expr yes, Expr no) {
    return algebra.call(Kind.CHOICE, this, yes, no);
  }

  /** The same kind of expression on other operands, simplified. */
  public Expr with(List<Expr> operands) {
    if (operands.equals(operands())) {
      return this;
    }
    return switch (kind()) {
      case SUM -> algebra.sum(operands);
      case PRODUCT -> algebra.product(operands).times(value());
      case POWER -> algebra.power(operands.get(0), operands.get(1));
      case APPLY -> algebra.apply(action(), oddAxes(), operands.get(0));
      case AT -> algebra.at(probe(), oddAxes(), operands);
      case INTACT -> algebra.intact(operands.get(0), shape.index());
      case CALL -> algebra.call(function(), operands.toArray(new Expr[0]));
      default -> algebra.call(kind(), operands.toArray(new Expr[0]));
    };
  }

  /** Every expression in the roots, once, and each after its operands. */
  public static Set<Expr> nodes(Collection<Expr> roots) {
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr root : roots) {
      root.collect(found);
    }
    return found;
  }

  private void collect(Set<Expr> found) {
    if (!found.contains(this)) {
      for (Expr operand : operands()) {
        operand.collect(found);
      }
      found.add(this);
    }
  }
}
