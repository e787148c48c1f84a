package org.gflow.internal.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.vocabulary.Calculator;

/** The ranges {@code FROM..TO} and {@code FROM..TO:STEP} among the values of --vary. */
final class Ranges {
  private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.([^:]+)(?::(.+))?");
  private static final Pattern DASHED = Pattern.compile("([\\d.]+)[-–]([\\d.]+)");

  /** How far arithmetic such as 1/3 may be off, over its value, with the sums that follow. */
  private static final BigDecimal ROUNDING = new BigDecimal("1e-15");

  private Ranges() {}

  /** The values of a range, or else the item itself. */
  static List<String> expand(String item) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      Optional<String> meant = translation(item);
      if (meant.isPresent()) {
        throw Refusal.of(
            "`" + item + "` is not how --vary takes a range",
            "write " + meant.get()
                + ", which is FROM..TO or FROM..TO:STEP, with both ends included");
      }
      return List.of(item);
    }
    BigDecimal from = number(range.group(1), item);
    BigDecimal to = number(range.group(2), item);
    BigDecimal span = to.subtract(from);
    boolean whole =
        from.stripTrailingZeros().scale() <= 0 && span.stripTrailingZeros().scale() <= 0;
    if (range.group(3) == null && !whole) {
      throw Refusal.of(
          "the range `" + item + "` needs a step", "write FROM..TO:STEP, as in 0..1:0.25");
    }
    String stepText = range.group(3) == null ? "1" : range.group(3);
    BigDecimal step = number(stepText, item);
    if (step.signum() == 0 || span.signum() * step.signum() < 0) {
      throw Refusal.of(
          "the range `" + item + "` never reaches its end",
          "put the lower value first, or give a negative step, as in 8..1:-1");
    }
    BigDecimal slack =
        Stream.of(range.group(1), range.group(2), stepText).allMatch(Ranges::isDecimal)
            ? BigDecimal.ZERO
            : from.abs().max(to.abs()).multiply(ROUNDING).min(step.abs().movePointLeft(3));
    BigDecimal count = span.abs().add(slack).divideToIntegralValue(step.abs()).add(BigDecimal.ONE);
    SweepDesign.requireWithinLimit(count);
    return IntStream.range(0, count.intValue())
        .mapToObj(i -> tidied(from.add(step.multiply(BigDecimal.valueOf(i))), to, slack))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .toList();
  }

  /** Our spelling of a range such as MATLAB's {@code FROM:STEP:TO}, Python's {@code FROM:TO:STEP}, or {@code 1-8}. */
  static Optional<String> translation(String item) {
    Matcher dashed = DASHED.matcher(item);
    List<String> parts = dashed.matches()
        ? List.of(dashed.group(1), dashed.group(2))
        : List.of(item.replaceAll("[\\[\\]\\s]", "").split(":", -1));
    double[] values = parts.stream().mapToDouble(Calculator::value).toArray();
    if (parts.size() < 2
        || parts.size() > 3
        || parts.stream().anyMatch(part -> Double.isNaN(Calculator.value(part)))) {
      return Optional.empty();
    }
    if (parts.size() == 2) {
      boolean whole = values[0] == Math.rint(values[0]) && values[1] == Math.rint(values[1]);
      return Optional.of(parts.get(0) + ".." + parts.get(1) + (whole ? "" : ":STEP"));
    }
    int step = (values[2] - values[0]) / values[1] >= 1 - 1e-9 ? 1 : 2;
    return Optional.of(parts.get(0) + ".." + parts.get(3 - step) + ":" + parts.get(step));
  }

  /** The end of the range, or a short decimal, if the value differs from that only by rounding. */
  private static BigDecimal tidied(BigDecimal value, BigDecimal end, BigDecimal slack) {
    if (slack.signum() == 0) {
      return value;
    }
    BigDecimal shortened =
        value.setScale(slack.scale() - slack.precision() - 4, RoundingMode.HALF_EVEN);
    return Stream.of(end, shortened)
        .filter(near -> near.subtract(value).abs().compareTo(slack) <= 0)
        .findFirst()
        .orElse(value);
  }

  private static boolean isDecimal(String text) {
    return !Double.isNaN(Numbers.parse(text.strip()));
  }

  private static BigDecimal number(String text, String range) {
    double value = Calculator.value(text);
    if (!Double.isFinite(value) || range.contains("...")) {
      throw Refusal.of("`" + range + "` is not a range of numbers", "write 1..8, or 0..1:0.25");
    }
    // A zero may have been written with an exponent of a billion.
    return value != 0 && isDecimal(text) ? new BigDecimal(text.strip()) : new BigDecimal(value);
  }
}
