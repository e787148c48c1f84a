package org.gflow.verification;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Pieces of models, each as text and as Java. A is the field itself, and B is another. */
final class Forms {
  /** A field at one point: its value, its Laplacian, fourier(1/k) of it, and its gradient. */
  @SuppressWarnings("ArrayRecordComponent") // Finite differences move it in place.
  record Point(double[] jets) {
    static final int VALUE = 0, LAPLACIAN = 1, NONLOCAL = 2, GRADIENT = 3;

    double u() {
      return jets[VALUE];
    }

    double dot(Point other) {
      double sum = 0;
      for (int j = GRADIENT; j < jets.length; j++) {
        sum += jets[j] * other.jets[j];
      }
      return sum;
    }

    double grad2() {
      return dot(this);
    }
  }

  interface Density {
    double at(Point a, Point b, double x);
  }

  /** What can rightly hold a run up. */
  enum Trait {
    /** A kink, a pole, or the edge of a domain. */
    SINGULAR,
    /** The energy has no lower bound. */
    UNBOUNDED
  }

  record Term(String text, Density density, List<Trait> traits) {}

  /** G: {@code symbol} is for the constant forms, and {@code coefficient} for those that vary. */
  record Mobility(
      String text, DoubleUnaryOperator symbol, Density coefficient, boolean conserves) {}

  /** These keep a field's finest modes down; or fail to, with a coefficient that vanishes. */
  static final List<Term> GRADIENTS = List.of(
      term("0", (a, b, x) -> 0),
      term("0.05 * |grad(A)|^2", (a, b, x) -> 0.05 * a.grad2()),
      term("0.05 * |grad(A)|^2", (a, b, x) -> 0.05 * a.grad2()),
      term(
          "0.05 * exp(0.2*cos(x)) * |grad(A)|^2",
          (a, b, x) -> 0.05 * exp(0.2 * cos(x)) * a.grad2()),
      term("if(x < 3, 0.03, 0.1) * |grad(A)|^2", (a, b, x) -> (x < 3 ? 0.03 : 0.1) * a.grad2()),
      term("0.2 * A^2 * |grad(A)|^2", (a, b, x) -> 0.2 * a.u() * a.u() * a.grad2()),
      term(
          "0.05 * (exp(A^2 + 1) - 1) * |grad(A)|^2",
          (a, b, x) -> 0.05 * (exp(a.u() * a.u() + 1) - 1) * a.grad2()),
      term(
          "0.01 * |grad(A)|^2/(A*(1 - A))",
          (a, b, x) -> 0.01 * a.grad2() / (a.u() * (1 - a.u())),
          Trait.SINGULAR),
      term(
          "0.05 * (1 + 0.05 * (diff(A, x)/|grad(A)|)^4)^2 * |grad(A)|^2",
          (a, b, x) -> 0.05
              * pow(1 + 0.05 * pow(pow(a.jets()[Point.GRADIENT], 2) / a.grad2(), 2), 2)
              * a.grad2(),
          Trait.SINGULAR));

  static final List<Term> TERMS = List.of(
      term("(A^2 - 1)^2/4", (a, b, x) -> pow(a.u() * a.u() - 1, 2) / 4),
      term("8 * A^2 * (1 - A)^2", (a, b, x) -> 8 * pow(a.u() * (1 - a.u()), 2)),
      term(
          "0.3 * A * B^2 + B^4/4 + A^4/4",
          (a, b, x) -> 0.3 * a.u() * b.u() * b.u() + (pow(b.u(), 4) + pow(a.u(), 4)) / 4),
      term(
          "-0.04 * log(1 + |grad(A)|^2)", (a, b, x) -> -0.04 * log(1 + a.grad2()), Trait.UNBOUNDED),
      term(
          "0.002 * laplacian(A)^2 - log(1 + |grad(A)|^2)/8",
          (a, b, x) -> 0.002 * pow(a.jets()[Point.LAPLACIAN], 2) - log(1 + a.grad2()) / 8),
      term("0.02 * (|grad(A)|^2 - 1)^2", (a, b, x) -> 0.02 * pow(a.grad2() - 1, 2)),
      term("0.05 * (1 + A^2) * |grad(B)|^2", (a, b, x) -> 0.05 * (1 + a.u() * a.u()) * b.grad2()),
      term("0.02 * dot(grad(A), grad(B))", (a, b, x) -> 0.02 * a.dot(b), Trait.UNBOUNDED),
      term("fourier(1/k, A - mean(A))^2", (a, b, x) -> pow(a.jets()[Point.NONLOCAL], 2)),
      term(
          "A * log(A) + (1 - A) * log(1 - A) + 2.5 * A * (1 - A)",
          (a, b, x) ->
              a.u() * log(a.u()) + (1 - a.u()) * log(1 - a.u()) + 2.5 * a.u() * (1 - a.u()),
          Trait.SINGULAR),
      term("A * log(A) - A", (a, b, x) -> a.u() * log(a.u()) - a.u(), Trait.SINGULAR),
      term(
          "1e-3/A^2 + (A + 1)^2/2",
          (a, b, x) -> 1e-3 / (a.u() * a.u()) + pow(a.u() + 1, 2) / 2,
          Trait.SINGULAR),
      term("(1.2 + cos(x)) * A^2", (a, b, x) -> (1.2 + cos(x)) * a.u() * a.u()),
      term("max(0, |A| - 0.3)^2", (a, b, x) -> pow(max(0, abs(a.u()) - 0.3), 2)),
      term("0.3 * |A - 0.4|", (a, b, x) -> 0.3 * abs(a.u() - 0.4), Trait.SINGULAR),
      term("cos(3 * A)/3", (a, b, x) -> cos(3 * a.u()) / 3),
      term(
          "0.01 * (4*A + laplacian(A))^2 - 0.2 * A^2 + A^4/4",
          (a, b, x) -> 0.01 * pow(4 * a.u() + a.jets()[Point.LAPLACIAN], 2)
              - 0.2 * a.u() * a.u()
              + pow(a.u(), 4) / 4),
      term("0.2 * sqrt(0.1 + |grad(A)|^2)", (a, b, x) -> 0.2 * sqrt(0.1 + a.grad2())),
      term("-A^4/4", (a, b, x) -> -pow(a.u(), 4) / 4, Trait.UNBOUNDED),
      term("tanh(A) * exp(B/2)", (a, b, x) -> tanh(a.u()) * exp(b.u() / 2), Trait.UNBOUNDED),
      term(
          "if(A > 0.5, (A - 0.5)^3, -(A - 0.5)^3/2)",
          (a, b, x) -> pow(a.u() - 0.5, 3) * (a.u() > 0.5 ? 1 : -0.5)));

  static final List<Mobility> MOBILITIES = List.of(
      new Mobility("1", k -> 1, null, false),
      new Mobility("conserved(1)", k -> k * k, null, true),
      new Mobility("zeromean(2)", k -> k == 0 ? 0 : 2, null, true),
      new Mobility("fourier(k^1.5)", k -> pow(k, 1.5), null, true),
      new Mobility("1 + B^2", null, (a, b, x) -> 1 + b.u() * b.u(), false),
      new Mobility("A^2", null, (a, b, x) -> a.u() * a.u(), false),
      new Mobility(
          "conserved(max(0, 1 - A^2))", null, (a, b, x) -> max(0, 1 - a.u() * a.u()), true),
      new Mobility("conserved(1 + cos(x))", null, (a, b, x) -> 1 + cos(x), true),
      new Mobility("conserved(A^2)", null, (a, b, x) -> a.u() * a.u(), true));

  /** Each lies between 0 and 1. */
  static final List<String> STARTS = List.of(
      "0.5 + 0.2 * cos(x + 0.01) + 0.2 * random(-1, 1)",
      "0.4 + 0.3 * cos(x + 0.01) + 0.02 * random(-1, 1)",
      "0.5 + 1e-5 * random(-1, 1)",
      "0.6 + 0.1 * cos(3*x + 0.01) + 1e-4 * random(-1, 1)",
      "0.5 + 0.3 * cos(x + 0.01)",
      "if(x < 2, 0.9, 0.1) + 0.01 * random(-1, 1)",
      "0.9 * exp(4 * (cos(x) - 1)) * random(0.9, 1)");

  private Forms() {}

  private static Term term(String text, Density density, Trait... traits) {
    return new Term(text, density, List.of(traits));
  }
}
