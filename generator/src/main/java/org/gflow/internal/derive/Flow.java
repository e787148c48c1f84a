package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * A mobility: G μ = local μ − div(conserved grad μ) + zeroMean (μ − mean μ) + fourier(k) μ. Only
 * the first two coefficients may vary in space.
 *
 * @param timed the last two forms, where they depend on t
 * @param pointwise whether even constant coefficients are given at each point, as in a matrix with entries that vary
 */
public record Flow(
    Expr local,
    Expr conserved,
    Expr zeroMean,
    Expr fourier,
    List<Timed> timed,
    boolean pointwise,
    Range range) {
  /** A function of t times a symbol. */
  public record Timed(Expr coefficient, Expr symbol) {}

  Flow atEachPoint() {
    return new Flow(local, conserved, zeroMean, fourier, timed, true, range);
  }

  /** Whether a coefficient is given at each point. */
  public boolean varies(Expr coefficient) {
    return !coefficient.isConstant() || (pointwise && !coefficient.is(0));
  }

  static Flow of(
      CheckedModel.Mobility mobility, Algebra algebra, Translator translator, Operators operators) {
    Expr[] sums = new Expr[CheckedModel.Flow.values().length];
    Arrays.fill(sums, algebra.number(0));
    List<Timed> timed = new ArrayList<>();
    for (CheckedModel.Form form : mobility.forms()) {
      Expr coefficient = translator.of(form.coefficient().term());
      if (coefficient.hasTime() && form.flow() == CheckedModel.Flow.ZERO_MEAN) {
        timed.add(new Timed(coefficient, algebra.number(1).minus(algebra.meanSymbol())));
        continue;
      }
      if (coefficient.hasTime() && form.flow() == CheckedModel.Flow.FOURIER) {
        separate(coefficient, algebra.number(1), operators, form.coefficient().range(), timed);
        continue;
      }
      int slot = switch (form.flow()) {
        case LOCAL -> 0;
        case CONSERVED -> 1;
        case ZERO_MEAN -> 2;
        case FOURIER -> {
          coefficient = operators.symbol(coefficient, form.coefficient().range());
          yield 3;
        }
      };
      sums[slot] = sums[slot].plus(coefficient);
    }
    return new Flow(
        sums[0], sums[1], sums[2], sums[3], List.copyOf(timed), false, mobility.range());
  }

  private static void separate(
      Expr symbol, Expr factor, Operators operators, Range range, List<Timed> timed) {
    if (!symbol.hasWave() || !symbol.hasTime()) {
      Expr one = symbol.algebra().number(1);
      timed.add(
          symbol.hasWave()
              ? new Timed(factor, operators.symbol(symbol, range))
              : new Timed(factor.times(symbol), one));
    } else if (symbol.is(Kind.SUM) || symbol.is(Builtin.REGULAR)) {
      (symbol.is(Kind.SUM) ? symbol.operands() : List.of(symbol.operand(0)))
          .forEach(part -> separate(part, factor, operators, range, timed));
    } else {
      Expr outer = symbol
          .algebra()
          .product(symbol.factors().stream().filter(part -> !part.hasWave()).toList())
          .times(symbol.coefficient());
      if (outer.is(1)) {
        operators.refuse(
            range,
            "`t` may stand in a symbol only as a factor",
            "write it as `fourier(m(t) * k^2)`, or as a sum of such");
      } else {
        separate(
            symbol
                .algebra()
                .product(symbol.factors().stream().filter(Expr::hasWave).toList()),
            factor.times(outer),
            operators,
            range,
            timed);
      }
    }
  }

  /** The symbol of the forms whose coefficients are constant. */
  public Expr constantSymbol() {
    Algebra algebra = local.algebra();
    Expr symbol = fourier.plus(zeroMean.times(algebra.number(1).minus(algebra.meanSymbol())));
    symbol = varies(local) ? symbol : symbol.plus(local);
    return varies(conserved) ? symbol : symbol.plus(conserved.times(algebra.k2()));
  }

  /** The factor of {@code conserved} that the coordinates alone decide; null if it is uniform. */
  public @Nullable Expr shape() {
    Expr shape = withoutFields(new Factoring().of(conserved));
    return shape.varies() ? shape : null;
  }

  private static Expr withoutFields(Expr e) {
    if (!e.hasField() && !e.hasTime()) {
      return e;
    }
    if (e.is(Kind.PRODUCT)) {
      return e.with(e.operands().stream().map(Flow::withoutFields).toList());
    }
    if (e.is(Kind.CHOICE) && !e.operand(0).hasField() && !e.operand(0).hasTime()) {
      return e.operand(0).choose(withoutFields(e.operand(1)), withoutFields(e.operand(2)));
    }
    boolean power = e.exponent() > 1 && e.operand(1).isWhole();
    return power ? withoutFields(e.base()).pow(e.exponent()) : e.algebra().number(1);
  }

  /** The coefficients that are given at each point: the local one, the conserved one, and the timed ones. */
  public List<Expr> varying() {
    return Stream.concat(
            Stream.of(local, conserved).filter(this::varies),
            timed.stream().map(Timed::coefficient))
        .toList();
  }
}
