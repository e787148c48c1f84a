package org.gflow.internal.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.gflow.internal.benchmarks.Contender.Measure;

/**
 * One row of the table: ours over a baseline, in runs that take turns.
 *
 * @param target the ratio that ours should stay under, or NaN
 */
record Comparison(String name, double target, Contender ours, Contender baseline) {
  static final String HEADER = """
      | Comparison | Ours | Baseline | Ratio | Range | Target |
      | --- | --- | --- | --- | --- | --- |""";

  /** The baselines print twelve digits, and sum in another order. */
  private static final double AGREEMENT = 1e-8;

  /** The medians, their ratio and its range over the rounds, as a row of Markdown. */
  String run(int rounds) throws IOException, InterruptedException {
    double[] our = new double[rounds];
    double[] their = new double[rounds];
    double[] ratios = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Measure base = baseline.measure();
      Measure own = ours.measure();
      if (Math.abs(own.energy() - base.energy()) > AGREEMENT * Math.abs(base.energy())) {
        throw new IOException("the energies differ: " + own.energy() + " against " + base.energy());
      }
      our[round] = own.value();
      their[round] = base.value();
      ratios[round] = own.value() / base.value();
    }
    double ratio = median(our) / median(their);
    String verdict = Double.isNaN(target) ? "" : target + (ratio <= target ? "" : ", missed");
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %.2f | %.2f to %.2f | %s |",
        name,
        brief(median(our)),
        brief(median(their)),
        ratio,
        Arrays.stream(ratios).min().orElseThrow(),
        Arrays.stream(ratios).max().orElseThrow(),
        verdict);
  }

  private static String brief(double value) {
    return new BigDecimal(value, new MathContext(3)).toPlainString();
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
