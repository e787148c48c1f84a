package org.gflow.internal.derive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * A mobility: G μ = local μ − div(conserved grad μ) + zeroMean (μ − mean μ) + fourier(k) μ. Only
 * the first two coefficients may vary.
 */
public record Flow(Expr local, Expr conserved, Expr zeroMean, Expr fourier, Range range) {
  static Flow of(
      CheckedModel.Mobility mobility, Algebra algebra, Translator translator, Operators operators) {
    Expr[] sums = new Expr[CheckedModel.Flow.values().length];
    Arrays.fill(sums, algebra.number(0));
    for (CheckedModel.Form form : mobility.forms()) {
      Expr coefficient = translator.of(form.coefficient().term());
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
    return new Flow(sums[0], sums[1], sums[2], sums[3], mobility.range());
  }

  /** The symbol of the forms whose coefficients are constant. */
  public Expr constantSymbol() {
    Algebra algebra = local.algebra();
    Expr symbol = fourier.plus(zeroMean.times(algebra.number(1).minus(algebra.meanSymbol())));
    symbol = local.isConstant() ? symbol.plus(local) : symbol;
    return conserved.isConstant() ? symbol.plus(conserved.times(algebra.k2())) : symbol;
  }

  /** The factor of {@code conserved} that the coordinates alone decide; null if it is uniform. */
  public @Nullable Expr shape() {
    Expr shape = withoutFields(new Factoring().of(conserved));
    return shape.varies() ? shape : null;
  }

  private static Expr withoutFields(Expr e) {
    if (!e.hasField()) {
      return e;
    }
    if (e.is(Kind.PRODUCT)) {
      return e.with(e.operands().stream().map(Flow::withoutFields).toList());
    }
    if (e.is(Kind.CHOICE) && !e.operand(0).hasField()) {
      return e.operand(0).choose(withoutFields(e.operand(1)), withoutFields(e.operand(2)));
    }
    boolean power = e.exponent() > 1 && e.operand(1).isWhole();
    return power ? withoutFields(e.base()).pow(e.exponent()) : e.algebra().number(1);
  }

  /** The coefficients that are not constant: the local one first. */
  public List<Expr> varying() {
    return Stream.of(local, conserved).filter(m -> !m.isConstant()).toList();
  }
}
