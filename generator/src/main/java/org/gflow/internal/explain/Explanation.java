package org.gflow.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.CrossFlow;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Flow;
import org.gflow.internal.derive.Held;
import org.gflow.internal.derive.Inner;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Series;
import org.gflow.internal.derive.Sourced;

/** A model's equations: E, F, and for each field the flow, μ, L(k) and G(k); then that for η. */
public final class Explanation {
  private static final int TEXT_WIDTH = 100;

  /** In characters of source, of which roughly two make one on the page. */
  private static final int LATEX_WIDTH = 170;

  private record Row(String left, List<String> terms) {}

  private final Derivation derivation;
  private final Algebra algebra;
  private final boolean latex;
  private final Notation notation;
  private final Printer printer;
  private final Potential potential;
  private final StringBuilder out = new StringBuilder();

  private Explanation(Derivation derivation, boolean latex) {
    this.derivation = derivation;
    algebra = derivation.algebra();
    this.latex = latex;
    notation = latex ? new LatexNotation() : new TextNotation();
    printer = new Printer(derivation, notation);
    potential = new Potential(derivation, printer);
  }

  public static String text(Derivation derivation) {
    return new Explanation(derivation, false).write();
  }

  /** Paragraphs and {@code align*} environments, which need only amsmath. */
  public static String latex(Derivation derivation) {
    return new Explanation(derivation, true).write();
  }

  private String write() {
    Expr density = algebra.sum(derivation.energy().stream()
        .limit(derivation.model().energy().size())
        .map(Sourced::value)
        .toList());
    List<String> integral = new ArrayList<>(printer.terms(density));
    integral.set(0, either("integral(", "\\int_\\Omega \\Bigl[") + integral.get(0));
    int last = integral.size() - 1;
    integral.set(last, integral.get(last) + either(")", "\\Bigr] \\,\\mathrm{d}V"));
    derivation.model().wallEnergies().forEach(wall -> integral.add("+ " + overWall(wall)));
    section(
        either(
            "The energy, and the part F of its density that is not in L:",
            "The energy, and the part $F$ of its density that is not in $L$:"),
        List.of(new Row("E", integral), row("F", derivation.bulk())));
    for (int field = 0; field < derivation.equations().size(); field++) {
      String name = printer.field(field);
      section("The field " + either(name, "$" + name + "$") + ":", field(field));
    }
    constraints();
    if (hasMultiplier()) {
      multiplier();
    }
    if (!printer.definitions().isEmpty()) {
      List<Row> rows = new ArrayList<>();
      printer.definitions().forEach((name, value) -> rows.add(new Row(name, List.of(value))));
      section("The parts that recur above:", rows);
    }
    return out.toString();
  }

  private List<Row> field(int field) {
    Equation equation = derivation.equations().get(field);
    String name = printer.field(field);
    Expr bulk = potential.bulk(field);
    Expr drift = drift(field, equation.flow());
    for (CrossFlow cross : derivation.crossFlows()) {
      if (cross.first() == field || cross.second() == field) {
        drift = drift.plus(drift(cross.first() + cross.second() - field, cross.flow()));
      }
    }
    List<String> rate = new ArrayList<>(
        printer.terms(equation.instant() ? algebra.leaf(Kind.MU, field, "").times(-1) : drift));
    if (equation.forcing() != null) {
      rate.add("+ " + subscript("f", name));
    }
    if (equation.temperature() != null) {
      String twice = printer.factor(equation.temperature().value().times(2));
      String root = notation.root(notation.product(List.of(twice, "G")));
      rate.add("+ " + root + either("*(white noise)", "\\,\\xi"));
    }
    List<Row> rows = new ArrayList<>();
    rows.add(new Row(
        equation.instant()
            ? "0"
            : notation.derivative(new Notation.Operand(name, true), List.of("t")),
        rate));
    rows.add(row(notation.mu(name), potential.linear(field).plus(bulk)));
    rows.add(row(either("L(k)", "L_{" + name + "}(k)"), equation.linearSymbol()));
    rows.add(row(subscript("F'", name), bulk));
    if (equation.flow().varying().isEmpty() && !equation.instant()) {
      rows.add(row(either("G(k)", "G_{" + name + "}(k)"), equation.flow().constantSymbol()));
    } else if (!equation.instant()) {
      String applied = either("G ", "G_{" + name + "}\\,") + notation.mu(name);
      rows.add(row(applied, drift(field, equation.flow()).times(-1)));
    }
    if (equation.exact() != null) {
      rows.add(row(
          either("exact " + name, "{" + name + "}_{\\mathrm{exact}}"),
          equation.exact().value()));
    } else if (equation.forcing() != null) {
      rows.add(row(subscript("f", name), equation.forcing().value()));
    }
    return rows;
  }

  /** −Gμ. */
  private Expr drift(int field, Flow flow) {
    Expr mu = algebra.leaf(Kind.MU, field, "");
    Expr spread = flow.conserved().isConstant()
        ? flow.conserved().times(printer.under("laplacian", mu))
        : printer.under("div", flow.conserved().times(printer.under("grad", mu)));
    Expr filtered = flow.fourier().hasWave()
        ? algebra.apply(Action.IDENTITY.with(flow.fourier()), 0, mu)
        : flow.fourier().times(mu);
    for (Flow.Timed timed : flow.timed()) {
      spread = spread.minus(
          timed.coefficient().times(algebra.apply(Action.IDENTITY.with(timed.symbol()), 0, mu)));
    }
    return spread
        .minus(flow.local().times(mu))
        .minus(flow.zeroMean().times(mu.minus(mu.under(Kind.MEAN))))
        .minus(filtered);
  }

  private List<String> held(CheckedModel.Constraint constraint) {
    CheckedModel.Fix fix = constraint.fix();
    CheckedModel.Written value = fix != null ? fix.value() : constraint.value();
    List<String> terms = new ArrayList<>(
        fix != null
            ? List.of(printer.field(fix.field()))
            : printer.terms(derivation.formula(constraint.quantity()).value()));
    terms.add("= "
        + (value == null
            ? either("its initial value", "\\text{its initial value}")
            : printer.print(derivation.formula(value).value())));
    if (fix != null) {
      terms.add(either("on ", "\\quad\\text{on } ") + place(fix.wall()));
    }
    return terms;
  }

  private String place(CheckedModel.Wall wall) {
    return printer.axis(wall.axis()) + " = "
        + printer.print(derivation.formula(wall.at()).value());
  }

  private String overWall(CheckedModel.WallEnergy energy) {
    String density = printer.print(derivation.formula(energy.density()).value());
    String wall = place(energy.wall());
    return either(
        "integral(" + density + " on " + wall + ")",
        "\\int_{" + wall + "} \\Bigl[" + density + "\\Bigr] \\,\\mathrm{d}A");
  }

  private void constraints() {
    List<Row> rows = new ArrayList<>();
    int integrals = 0;
    int others = 0;
    for (CheckedModel.Constraint constraint : derivation.model().constraints()) {
      String name = constraint.pointwise()
          ? either("c" + ++others, "c_{" + others + "}")
          : either("C" + ++integrals, "C_{" + integrals + "}");
      rows.add(new Row(name, held(constraint)));
    }
    if (!rows.isEmpty()) {
      section(
          either(
              "The constraints. In the flow, each mu loses lambda times the variational derivative of each;\nlambda is one number for a C, and one at each point for a c:",
              "The constraints. In the flow, each $\\mu$ loses $\\lambda$ times the variational derivative of each; $\\lambda$ is one number for a $C$, and one at each point for a $c$:"),
          rows);
    }
  }

  /** A model that only the implicit scheme runs has no η. */
  private boolean hasMultiplier() {
    return derivation.constraints().stream().noneMatch(Held::pointwise)
        && derivation.equations().stream().noneMatch(Equation::instant);
  }

  private void multiplier() {
    int degree = Series.degree(Inner.unfold(derivation.bulk()));
    String kind = degree <= Series.HIGHEST_DEGREE
        ? "a polynomial of degree " + Math.max(degree, 2) + " at most"
        : "solved by Newton's method over the grid";
    String heading = either(
        "The equation for the multiplier eta (η), " + kind
            + ".\nA step multiplies F'*, which is F' at the extrapolated state, by η.\n"
            + "For cn and euler, and for bdf2 at equal steps:",
        "A step multiplies $F'$, taken at the extrapolated state, by $\\eta$. The equation for"
            + " $\\eta$ is " + kind
            + ".\nFor Crank--Nicolson and Euler, and for BDF2 at equal steps:");
    section(heading, List.of(balance("%1$s - %2$s"), balance("3%1$s - 4%2$s + %3$s")));
  }

  /** The change of ∫F equals η times its estimate from F′, in one difference formula. */
  private Row balance(String difference) {
    String pattern = latex ? difference : difference.replaceAll("([34])%", "$1*%");
    List<String> terms = new ArrayList<>();
    for (int field = 0; field < derivation.equations().size(); field++) {
      String name = printer.field(field);
      String slope = either("F'*(" + name + ")", "F'^{*}_{" + name + "}");
      String change = notation.brackets(levels(pattern, name));
      terms.add((field == 0 ? "" : "+ ")
          + either(
              "η integral(" + slope + " " + change + ")",
              "\\eta \\int_\\Omega " + slope + " " + change + " \\,\\mathrm{d}V"));
    }
    String left = notation.brackets(levels(pattern, "F"));
    return new Row(either("integral" + left, "\\int_\\Omega " + left + " \\,\\mathrm{d}V"), terms);
  }

  private String levels(String pattern, String name) {
    String level = either("%s[%s]", "%s^{%s}");
    return pattern.formatted(
        level.formatted(name, "n+1"), level.formatted(name, "n"), level.formatted(name, "n-1"));
  }

  private String subscript(String symbol, String name) {
    return either(symbol + "(" + name + ")", symbol + "_{" + name + "}");
  }

  private Row row(String left, Expr right) {
    return new Row(left, printer.terms(right));
  }

  private void section(String heading, List<Row> rows) {
    out.append(out.isEmpty() ? "" : "\n")
        .append(heading)
        .append(either("\n", "\n\\begin{align*}\n"));
    StringJoiner lines = new StringJoiner(either("\n", " \\\\\n"));
    for (Row row : rows) {
      StringBuilder line =
          new StringBuilder("  " + row.left + either(" = ", " &= ") + row.terms.get(0));
      for (String term : row.terms.subList(1, row.terms.size())) {
        if (line.length() + term.length() > (latex ? LATEX_WIDTH : TEXT_WIDTH)) {
          lines.add(line);
          line = new StringBuilder(either("     ", "    &\\quad"));
        }
        line.append(' ').append(term);
      }
      lines.add(line);
    }
    out.append(lines).append(either("\n", "\n\\end{align*}\n"));
  }

  private String either(String asText, String asLatex) {
    return latex ? asLatex : asText;
  }
}
