package org.gflow.internal.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CalculatorTest {
  @Test
  void operatorsBindAsInAModel() {
    Map.of(
            "1/3",
            1.0 / 3,
            " 2 * pi ",
            2 * Math.PI,
            "2^3^2",
            512.0,
            "-3**2",
            -9.0,
            "2^-1",
            0.5,
            "1/2*4",
            2.0,
            "1-2-3",
            -4.0,
            "1e-3-1E+1",
            1e-3 - 10,
            "−(1. + .5)/sqrt(4)",
            -0.75,
            "-0",
            -0.0)
        .forEach((text, value) -> assertThat(Calculator.value(text)).as(text).isEqualTo(value));
  }

  @Test
  void anythingElseIsNoNumber() {
    for (String text : List.of(
        "",
        "2pi",
        "2 3",
        "1,5",
        "1/",
        "(1",
        "1)",
        "1e",
        "e",
        "1..2",
        "0x10",
        "1d",
        "NaN",
        "1/0",
        "1/(1/0)",
        "kappa^0",
        "sqrt 2",
        "sqrt(-1)",
        "(".repeat(100_000),
        "-".repeat(100_000))) {
      assertThat(Calculator.value(text)).as(text).isNaN();
    }
  }
}
