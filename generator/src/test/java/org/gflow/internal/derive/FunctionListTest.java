package org.gflow.internal.derive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.function.Traits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each entry of the list of functions against that function's own values. */
class FunctionListTest {
  private static final double X = 0.4;

  private final Algebra algebra = new Algebra(1, new Budget(Duration.ofMinutes(1)), new Answers());
  private final Expr u = algebra.jet(0, Action.IDENTITY);

  static Stream<Builtin> unary() {
    return Arrays.stream(Builtin.values())
        .filter(function -> function.traits().inLanguage() && function.traits().arity() == 1);
  }

  static Stream<Builtin> continuous() {
    return unary().filter(function -> !function.jumps());
  }

  static Stream<Builtin> smooth() {
    return unary().filter(function -> function.traits().symjaHead() != null);
  }

  private double at(Expr e, double x) {
    Expr value = new Substitution(Kind.JET, jet -> algebra.number(x)).of(e);
    assertThat(value.kind()).isEqualTo(Kind.NUMBER);
    return value.value();
  }

  private Difference difference(double d) {
    return new Difference(
        jet -> algebra.number(d), new Substitution(Kind.JET, jet -> jet.plus(d).under(Kind.HOLD)));
  }

  /** A central difference with a step of 1e-6 is good to about 1e-9. */
  private void assertDerivatives(Expr term, int orders) {
    Expr e = term;
    for (int order = 1; order <= orders; order++) {
      double expected = (at(e, X + 1e-6) - at(e, X - 1e-6)) / 2e-6;
      e = Derivative.byJet(u).of(e);
      assertThat(at(e, X)).isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
    }
  }

  /** Symja has other names for some powers and products of functions, such as Csc and Tan. */
  @ParameterizedTest
  @MethodSource("continuous")
  void derivativesAreThoseOfTheValues(Builtin function) {
    Expr f = u.pow(2).plus(0.3).under(function);
    for (Expr term : List.of(
        f, f.times(u), f.pow(-1), f.over(u.under(Builtin.COS)), f.times(u.under(Builtin.EXP)))) {
      assertDerivatives(term, 3);
    }
    assertDerivatives(u.plus(1).pow(-1).under(function).times(u), 3);
  }

  @Test
  void aRemainderHasItsDerivativesAndItsIncrementOnBothSidesOfAJump() {
    Expr f = algebra.call(Builtin.MOD, u.times(-7), u.plus(1.1));

    assertThat(at(f, X)).isCloseTo(0.2, within(1e-15));
    assertDerivatives(f.pow(2), 2);
    assertThat(at(difference(0.3).of(f), X)).isCloseTo(at(f, X + 0.3) - at(f, X), within(1e-14));
    assertThat(at(difference(1e-20).of(f), X) * 1e20).isCloseTo(-5, within(1e-14));
  }

  @Test
  void aLongProductHasItsDerivative() {
    Expr product = algebra.number(1);
    for (int i = 1; i <= 300; i++) {
      product = product.times(u.times(1.0 / (i + 10)).plus(1));
    }
    assertDerivatives(product, 2);
  }

  @ParameterizedTest
  @MethodSource("unary")
  void anIncrementIsRightWhetherLargeOrTiny(Builtin function) {
    Expr f = u.under(function);
    assertThat(at(difference(0.3).of(f), X)).isCloseTo(at(f, X + 0.3) - at(f, X), within(1e-15));
    assertThat(at(difference(1e-20).of(f), X) * 1e20)
        .isCloseTo(at(Derivative.byJet(u).of(f), X), withinPercentage(1e-12));
  }

  /** At worst it is a subtraction, which loses two or three digits where the quadrature gives way. */
  @ParameterizedTest
  @MethodSource("smooth")
  void theDefaultIncrementAgreesWithTheRule(Builtin function) {
    Expr f = u.under(function);
    for (double d = 0.5; d > 1e-20; d /= 3) {
      assertThat(at(difference(d).byQuadrature(f), X))
          .isCloseTo(at(difference(d).of(f), X), withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("unary")
  void symmetryAndDomainAreThoseOfTheValues(Builtin function) {
    double right = function.at(X, X);
    double left = function.at(-X, -X);
    assertThat(function.traits().symmetry())
        .isEqualTo(
            left == right
                ? Traits.Symmetry.EVEN
                : left == -right ? Traits.Symmetry.ODD : Traits.Symmetry.NONE);
    assertThat(function.traits().domain() == Traits.Arguments.ALL)
        .isEqualTo(!Double.isNaN(function.at(-2, -2)));
  }
}
