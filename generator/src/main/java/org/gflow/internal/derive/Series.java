package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The coefficients of a polynomial F(x + σq) in σ, as expressions in the jets x. Symja gives them:
 * as derivatives for a part with one jet, and by multiplying out the series of the parts otherwise.
 */
public final class Series extends Pass<List<Expr>> {
  /** Past this degree a pass for each Newton iteration is cheaper than all the coefficients. */
  public static final int HIGHEST_DEGREE = 12;

  private final UnaryOperator<Expr> q;

  private final Derivative derivative = Derivative.along(jet -> jet.algebra().number(1));
  private final Factoring factoring = new Factoring();

  public Series(UnaryOperator<Expr> q) {
    this.q = q;
  }

  /** The degree in the jets; more than {@link #HIGHEST_DEGREE} for what is no such polynomial. */
  public static int degree(Expr polynomial) {
    int beyond = HIGHEST_DEGREE + 1;
    return new Pass<Integer>() {
      @Override
      protected Integer compute(Expr e) {
        if (!e.hasField()) {
          return 0;
        }
        List<Integer> degrees = of(e.operands());
        int degree = switch (e.kind()) {
          case JET -> 1;
          case SUM, CHOICE -> Collections.max(degrees);
          case PRODUCT -> degrees.stream().mapToInt(Integer::intValue).sum();
          case POWER ->
            e.operand(1).isWhole() && e.exponent() > 0
                ? degrees.get(0) * (int) e.exponent()
                : beyond;
          default -> beyond;
        };
        return Math.min(degree, beyond);
      }
    }.of(polynomial);
  }

  @Override
  protected List<Expr> compute(Expr e) {
    if (!e.hasField()) {
      return List.of(e);
    }
    if (e.hasOneJet() && !e.is(Kind.POWER)) {
      return inOneJet(e);
    }
    List<Expr> series = new ArrayList<>(
        switch (e.kind()) {
          case SUM -> add(of(e.operands()));
          case PRODUCT -> product(e);
          case POWER -> power(e);
          default -> choice(e);
        });
    series.set(0, e);
    return series;
  }

  /** Taylor's formula, which has the power of q as a factor of each coefficient. */
  private List<Expr> inOneJet(Expr e) {
    Expr jet = Expr.nodes(List.of(e)).stream()
        .filter(node -> node.is(Kind.JET))
        .findFirst()
        .orElseThrow();
    List<Expr> series = new ArrayList<>(List.of(e));
    Expr coefficient = e;
    for (int m = 1, degree = degree(e); m <= degree; m++) {
      Expr slope = factoring.of(derivative.of(coefficient));
      coefficient = slope.withoutCoefficient().times(slope.coefficient() / m);
      series.add(coefficient.times(q.apply(jet).pow(m)));
    }
    return series;
  }

  /** A factor at a time, so that Symja's answer does not grow exponentially with their number. */
  private List<Expr> product(Expr e) {
    List<Expr> series = List.of(e.algebra().number(e.value()));
    for (Expr factor : e.operands()) {
      List<Expr> dummies = new ArrayList<>();
      FullForm left = polynomial(series, dummies);
      series = coefficients(FullForm.of("Times", left, polynomial(of(factor), dummies)), dummies);
    }
    return series;
  }

  private List<Expr> power(Expr e) {
    List<Expr> dummies = new ArrayList<>();
    FullForm base = polynomial(of(e.base()), dummies);
    return coefficients(FullForm.of("Power", base, FullForm.of((int) e.exponent())), dummies);
  }

  /** v0 + v1 t + v2 t² + …, with a new dummy for each coefficient. */
  private static FullForm polynomial(List<Expr> series, List<Expr> dummies) {
    List<FullForm> terms = new ArrayList<>();
    for (Expr coefficient : series) {
      FullForm power = FullForm.of("Power", FullForm.T, FullForm.of(terms.size()));
      terms.add(FullForm.of("Times", FullForm.dummy(dummies.size()), power));
      dummies.add(coefficient);
    }
    return new FullForm("Plus", terms);
  }

  private static List<Expr> coefficients(FullForm polynomial, List<Expr> dummies) {
    Algebra algebra = dummies.get(0).algebra();
    FormReader reader =
        new FormReader(algebra, form -> form.isDummy() ? dummies.get(form.dummyNumber()) : null);
    FullForm list = algebra.ask(FullForm.of("CoefficientList", polynomial, FullForm.T));
    return list.operands().stream().map(reader::read).toList();
  }

  private List<Expr> choice(Expr e) {
    List<Expr> yes = of(e.operand(1));
    List<Expr> no = of(e.operand(2));
    List<Expr> series = new ArrayList<>();
    for (int m = 0; m < Math.max(yes.size(), no.size()); m++) {
      series.add(e.operand(0).choose(term(yes, m), term(no, m)));
    }
    return series;
  }

  /** The coefficient of σ^m. */
  public static Expr term(List<Expr> series, int m) {
    return m < series.size() ? series.get(m) : series.get(0).algebra().number(0);
  }

  private static List<Expr> add(List<List<Expr>> all) {
    int length = all.stream().mapToInt(List::size).max().orElseThrow();
    List<Expr> total = new ArrayList<>();
    for (int m = 0; m < length; m++) {
      List<Expr> terms = new ArrayList<>();
      for (List<Expr> series : all) {
        terms.add(term(series, m));
      }
      total.add(terms.get(0).algebra().sum(terms));
    }
    return total;
  }
}
