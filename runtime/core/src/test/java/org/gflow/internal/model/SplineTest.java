package org.gflow.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplineTest {
  private static final double[] UNEVEN = {-1, -0.7, 0.1, 0.2, 1.3, 1.5, 3};

  private static Spline through(double[] x, DoubleUnaryOperator f) {
    Spline spline = new Spline("f.csv");
    spline.fill(x, Arrays.stream(x).map(f).toArray());
    return spline;
  }

  /** Not-a-knot ends give back any cubic; fewer than four rows, a polynomial of their own degree. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 7})
  void aPolynomialComesBackWithItsDerivatives(int rows) {
    double c = rows > 2 ? 0.7 : 0;
    double e = rows > 3 ? -0.4 : 0;
    Spline spline = through(Arrays.copyOf(UNEVEN, rows), a -> 2 + a * (3 + a * (c + a * e)));

    for (double a = -1; a <= UNEVEN[rows - 1]; a += 0.0625) {
      assertThat(Spline.spline(a, spline)).isCloseTo(2 + a * (3 + a * (c + a * e)), within(1e-12));
      assertThat(Spline.spline1(a, spline)).isCloseTo(3 + a * (2 * c + 3 * a * e), within(1e-12));
      assertThat(Spline.spline2(a, spline)).isCloseTo(2 * c + 6 * a * e, within(1e-11));
      assertThat(Spline.spline3(a, spline)).isCloseTo(6 * e, within(1e-10));
    }
  }

  @Test
  void itPassesThroughTheRowsWithTwoContinuousDerivatives() {
    Spline spline = through(UNEVEN, Math::exp);

    for (double x : Arrays.copyOfRange(UNEVEN, 1, UNEVEN.length - 1)) {
      assertThat(Spline.spline(x, spline)).isEqualTo(Math.exp(x));
      assertThat(Spline.spline1(x - 1e-12, spline))
          .isCloseTo(Spline.spline1(x, spline), within(1e-10));
      assertThat(Spline.spline2(x - 1e-12, spline))
          .isCloseTo(Spline.spline2(x, spline), within(1e-10));
    }
  }

  @Test
  void aRiseIsRightWhetherLargeOrTinyAndAcrossRows() {
    Spline spline = through(UNEVEN, Math::exp);

    for (double d : new double[] {-1, -0.05, 0.05, 2.5}) {
      assertThat(Spline.rise(0.12, d, spline))
          .isCloseTo(Spline.spline(0.12 + d, spline) - Spline.spline(0.12, spline), within(1e-13));
    }
    for (double d : new double[] {-1e-14, 1e-14, 1e-30}) {
      assertThat(Spline.rise(0.2, d, spline) / d)
          .isCloseTo(Spline.spline1(0.2, spline), withinPercentage(1e-10));
    }
  }

  @Test
  void itHasNoValueOutsideItsRangeButForRounding() {
    Spline spline = through(UNEVEN, Math::exp);

    assertThat(Spline.spline(Math.nextUp(3.0), spline)).isCloseTo(Math.exp(3), within(1e-12));
    assertThat(spline.takeStrayed()).isFalse();
    assertThat(Spline.spline(3.001, spline)).isNaN();
    assertThat(Spline.rise(0, -1.5, spline)).isNaN();
    assertThat(spline.takeStrayed()).isTrue();
  }
}
