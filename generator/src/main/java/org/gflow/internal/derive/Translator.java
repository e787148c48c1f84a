package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gflow.internal.check.Condition;
import org.gflow.internal.check.Term;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/** Turns checked terms into expressions, with derivatives carried down to the jets. */
final class Translator {
  private final Algebra algebra;
  private final Operators operators;
  private final boolean pointwise;
  private final WallParts wallParts;
  private final SingularSymbols singularSymbols;
  private final IdentityHashMap<Term, Expr> done = new IdentityHashMap<>();
  private final List<Term> order = new ArrayList<>();
  private final Inputs inputs;
  private final List<Range> probes;

  /** If {@code pointwise}, results are functions of jets, as an energy or a mobility must be. The calls of {@code at} are added to {@code probes}. */
  Translator(
      Algebra algebra, Operators operators, Inputs inputs, List<Range> probes, boolean pointwise) {
    this.inputs = inputs;
    this.probes = probes;
    this.algebra = algebra;
    this.operators = operators;
    this.pointwise = pointwise;
    wallParts = new WallParts(algebra, operators, this);
    singularSymbols = new SingularSymbols(algebra);
  }

  /** The terms so far, each after its operands. */
  List<Term> terms() {
    return order;
  }

  Expr of(Term term) {
    Expr result = done.get(term);
    if (result == null) {
      result = translate(term);
      done.put(term, result);
      order.add(term);
    }
    return result;
  }

  private List<Expr> all(List<Term> terms) {
    List<Expr> results = new ArrayList<>();
    for (Term term : terms) {
      results.add(of(term));
    }
    return results;
  }

  Expr of(Condition condition) {
    if (condition instanceof Condition.And and) {
      return algebra.call(Kind.AND, of(and.left()), of(and.right()));
    } else if (condition instanceof Condition.Or or) {
      return algebra.call(Kind.OR, of(or.left()), of(or.right()));
    } else if (condition instanceof Condition.Not not) {
      return of(not.operand()).under(Kind.NOT);
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    Expr left = of(comparison.left());
    Expr right = of(comparison.right());
    return switch (comparison.relation()) {
      case LESS -> left.below(right);
      case GREATER -> right.below(left);
      case LESS_OR_EQUAL -> algebra.call(Kind.LESS_OR_EQUAL, left, right);
      case GREATER_OR_EQUAL -> algebra.call(Kind.LESS_OR_EQUAL, right, left);
      case EQUAL -> algebra.call(Kind.EQUAL, left, right);
      case NOT_EQUAL -> algebra.call(Kind.EQUAL, left, right).under(Kind.NOT);
    };
  }

  private Expr translate(Term term) {
    if (term instanceof Term.Sum sum) {
      return singularSymbols.sum(all(sum.terms()));
    } else if (term instanceof Term.Product product) {
      return singularSymbols.product(all(product.factors()));
    } else if (term instanceof Term.Quotient quotient) {
      return singularSymbols.quotient(of(quotient.numerator()), of(quotient.denominator()));
    } else if (term instanceof Term.Power power) {
      return algebra.power(of(power.base()), of(power.exponent()));
    } else if (term instanceof Term.Length length) {
      return length(all(length.components()));
    } else if (term instanceof Term.Call call) {
      return algebra.call(call.function(), all(call.arguments()).toArray(new Expr[0]));
    } else if (term instanceof Term.Choice choice) {
      return of(choice.condition()).choose(of(choice.yes()), of(choice.no()));
    } else if (term instanceof Term.Derivative derivative) {
      Action once = Action.IDENTITY.along(derivative.axis(), 1);
      return wallParts.isMixed(derivative.operand())
          ? operators.refuseMixed(derivative.range())
          : operators.differentiate(of(derivative.operand()), once);
    } else if (term instanceof Term.Rate rate) {
      return rate(rate);
    } else if (term instanceof Term.At at) {
      return at(at);
    } else if (term instanceof Term.Fourier fourier) {
      return algebra.sum(multiply(fourier).values());
    } else if (term instanceof Term.Regular regular) {
      return operators.regular(of(regular.symbol()));
    } else if (term instanceof Term.Reduction reduction) {
      return reduce(
          Kind.valueOf(reduction.reducer().name()), of(reduction.operand()), reduction.range());
    }
    return leaf(term);
  }

  /** A multiplier on each of the {@link WallParts} of its operand, in that part's own basis. */
  Map<Integer, Expr> multiply(Term.Fourier fourier) {
    Expr symbol = operators.symbol(of(fourier.symbol()), fourier.symbolRange());
    Range range = fourier.range();
    if (wallParts.isMixed(fourier.operand())) {
      return Map.of(0, operators.refuseMixed(range));
    }
    Map<Integer, Expr> parts = new TreeMap<>(wallParts.of(fourier.operand()));
    if (parts.containsKey(Parity.MIXED)) {
      // What mixes them cancels in the whole.
      Expr whole = of(fourier.operand());
      parts = new TreeMap<>(Map.of(operators.parity(whole), whole));
    }
    parts.replaceAll((odd, part) -> pointwise
        ? operators.multiplyJets(symbol, odd, part)
        : algebra.apply(Action.IDENTITY.with(symbol), odd, part));
    return parts;
  }

  private Expr rate(Term.Rate rate) {
    try {
      return Derivative.withRates().of(of(rate.operand()));
    } catch (Derivative.NotDifferentiable e) {
      return operators.refuse(
          rate.range(),
          "`maximum`, `minimum` and a moving `at` have no derivative in time",
          "write it out in the fields");
    }
  }

  /** Only what has no formula is interpolated, each part in its own basis. So at(x u², 1) is at(u, 1)². */
  private Expr at(Term.At at) {
    List<Expr> point = all(at.point());
    int probe = probes.size();
    probes.add(at.range());
    return new Pass<Expr>() {
      @Override
      protected Expr compute(Expr e) {
        if (!e.varies()) {
          return e;
        }
        if (e.is(Kind.COORDINATE)) {
          return point.get(e.axis());
        }
        if (!e.operands().isEmpty() && !e.is(Kind.APPLY)) {
          return e.with(of(e.operands()));
        }
        List<Expr> operands = new ArrayList<>(List.of(e));
        operands.addAll(point);
        return algebra.at(probe, operators.parity(e), operands);
      }
    }.of(of(at.operand()));
  }

  Expr volume() {
    return algebra.product(operators.axes().stream()
        .map(axis -> of(axis.to()).minus(of(axis.from())))
        .toList());
  }

  private Expr length(List<Expr> components) {
    return components.size() == 1
        ? components.get(0).under(Builtin.ABS)
        : algebra.sum(components.stream().map(c -> c.pow(2)).toList()).pow(0.5);
  }

  private Expr reduce(Kind kind, Expr operand, Range range) {
    if (!pointwise || !operand.hasField()) {
      return operand.under(kind);
    }
    if (kind == Kind.MEAN || kind == Kind.INTEGRAL) {
      Expr mean = operators.multiplyJets(algebra.meanSymbol(), 0, operand);
      return kind == Kind.MEAN ? mean : mean.times(volume());
    }
    return operators.refuse(
        range,
        "`" + kind.word() + "` of a field cannot be in an energy or a mobility",
        "use `mean` or `integral`");
  }

  private Expr leaf(Term term) {
    if (term instanceof Term.Constant constant) {
      return algebra.number(constant.value());
    } else if (term instanceof Term.Parameter parameter) {
      return algebra.leaf(Kind.PARAMETER, 0, parameter.name());
    } else if (term instanceof Term.Coordinate coordinate) {
      return algebra.leaf(Kind.COORDINATE, coordinate.axis(), "");
    } else if (term instanceof Term.Wave wave) {
      return algebra.leaf(Kind.WAVE, wave.axis(), "");
    } else if (term instanceof Term.FieldValue field) {
      return algebra.jet(field.field(), Action.IDENTITY);
    } else if (term instanceof Term.Mu mu) {
      return algebra.leaf(Kind.MU, mu.field(), "");
    } else if (term instanceof Term.Draw draw) {
      return algebra.leaf(draw.normal() ? Kind.NORMAL : Kind.UNIFORM, 0, "" + draw.stream());
    } else if (term instanceof Term.FileData file) {
      return inputs.leaf(
          Kind.FILE, file.resampled() ? "resample" : "file", file.path(), file.range());
    } else if (term instanceof Term.TableData table) {
      return inputs.leaf(Kind.TABLE, "table", table.path(), table.range());
    } else if (term instanceof Term.OneDraw draw) {
      return algebra.leaf(Kind.DRAW, 0, "" + draw.stream());
    } else if (term instanceof Term.Time) {
      return algebra.leaf(Kind.TIME, 0, "");
    }
    throw new IllegalArgumentException("no translation for " + term.getClass());
  }
}
