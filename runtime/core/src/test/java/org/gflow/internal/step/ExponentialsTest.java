package org.gflow.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialsTest {
  /** φ_k(z) = Σ zⁿ/(n + k)!, summed with 80 digits. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, -1e-3, 0.999, -0.999, -1, 1.5, -41})
  void thePhiFunctionsHaveAllTheirDigits(double z) {
    double third = Exponentials.third(z);
    double second = Exponentials.second(z, third);
    double[] found = {Exponentials.first(z, second), second, third};

    for (int k = 1; k <= 3; k++) {
      MathContext digits = new MathContext(80);
      BigDecimal sum = BigDecimal.ONE;
      for (int n = 300; n > 1; n--) {
        BigDecimal term = sum.multiply(n > k ? new BigDecimal(z) : BigDecimal.ONE)
            .divide(BigDecimal.valueOf(n), digits);
        sum = n > k ? term.add(BigDecimal.ONE) : term;
      }
      assertThat(found[k - 1]).isCloseTo(sum.doubleValue(), withinPercentage(1e-12));
    }
  }
}
