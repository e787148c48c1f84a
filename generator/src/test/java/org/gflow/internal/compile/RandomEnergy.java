package org.gflow.internal.compile;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Random energies of two fields that stay within their domains while |u| and |v| are under 1. */
final class RandomEnergy {
  private static final List<String> POLYNOMIAL = List.of(
      "(A + B)", "(A - b*B)", "A*B", "(A)^2", "(A - 0.3)^3", "(2 + cos(x))*A", "if(a > 1, A, B)");

  /** Every smooth function of the language, and every kind of power. */
  static final List<String> SMOOTH = List.of(
      "sin(A)",
      "cos(A)",
      "tan(tanh(A))",
      "asin(sin(A)/2)",
      "acos(tanh(A)/2)",
      "atan(A)",
      "atan2(A, 2 + sin(B))",
      "sinh(atan(A))",
      "cosh(sin(A))",
      "tanh(A)",
      "exp(-(A)^2)",
      "log(2 + sin(A))",
      "sqrt(1 + (A)^2)",
      "A/(2 + (B)^2)",
      "(2 + tanh(A))^1.5",
      "(2 + sin(A))^b",
      "(2 + cos(A))^tanh(B)",
      "(3 + sin(A))^-2.5",
      "(1 + sin(A)/2)^13");

  /** The functions with a kink, which a finite difference almost never straddles. */
  static final List<String> KINKED = List.of(
      "|A - 0.1|",
      "min(A, B + 0.1)",
      "max(A, 0.2)^2",
      "|grad(u)|^3*A",
      "|grad(v)|*A",
      "if(u > 0.05 and not v > 0.5, (u - 0.05)*(0.5 - v)*sqrt(u)*A, 0)");

  private static final List<String> JETS = List.of(
      "u",
      "v",
      "u",
      "v",
      "diff(u, x)",
      "diff(v, y)",
      "diff(u, x, y)/2",
      "laplacian(v)/4",
      "diff(u, x, x, x)/8",
      "mean(u)",
      "integral(v - 1)/30",
      "fourier(1/k, v - mean(v))",
      "fourier(exp(-a*k^2), 2*u + cos(y) + 1)",
      "fourier(1/(1 + k), diff(u, y))",
      "diff(u*v*cos(y), x)",
      "div(tanh(u)*grad(v))/4",
      "dot(grad(u), grad(v))");

  private final Random random;

  RandomEnergy(long seed) {
    random = new Random(seed);
  }

  /** A sum of polynomial terms and of the given forms, whose A and B are filled in. */
  String density(List<String> forms) {
    StringJoiner terms = new StringJoiner(" + ");
    terms
        .add("(" + polynomial(1) + " + " + pick(JETS) + ")^2")
        .add(polynomial(1) + "*" + pick(JETS));
    forms.forEach(form -> terms.add(fill(form, 0) + "*" + pick(JETS)));
    return terms.toString();
  }

  /** A monitor's derivatives drop the Nyquist mode, and {@code smooth = 1} takes it out of the start. */
  String model(String density) {
    return """
        axis x in [0, 2*pi] points %d %s
        axis y in [0, 5] points %d %s
        param a = 1.5, b = 0.7, shift = 0, smooth = 0
        let du = cos(x + 2*y) + 0.3
        let dv = sin(2*x - y) - 0.2
        let start(w) = if(smooth > 0, fourier(if(|kx| < 3.9 and |ky| < 3.7, 1, 0), w), w)
        field u = start(0.3*sin(x + 0.4)*cos(1.3*y) + 0.1*random(-1, 1)) + 0.1 + shift*du
        field v = start(0.3*cos(x - y) + 0.1*random(-1, 1)) + shift*dv
        let density = %s
        energy density
        mobility u, v = 1
        monitor written = integral(density)
        monitor slope = integral(mu(u)*du + mu(v)*dv)
        run until = 1, dt = 0.1
        """.formatted(
            8 + random.nextInt(2), boundary(), 6 + random.nextInt(2), boundary(), density);
  }

  private String boundary() {
    return random.nextBoolean() ? "neumann" : "periodic";
  }

  private String polynomial(int depth) {
    return depth == 0 ? pick(JETS) : fill(pick(POLYNOMIAL), depth - 1);
  }

  private String fill(String form, int depth) {
    return "("
        + form.replace("A", "(" + polynomial(depth) + ")")
            .replace("B", "(" + polynomial(depth) + ")")
        + ")";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
