package org.gflow.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Span;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorArithmeticTest {
  private final Arithmetic math = new VectorArithmetic();

  /** Odd and even numbers of vectors, and a length with a remainder. */
  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 1040, 1043})
  void reductionsSeeEachValueOnceAndNoOther(int length) {
    double[] data = new Random(length).doubles(length + 19, -1, 1).toArray();
    Span x = new Span(data, 3);
    Extent extent = new Extent().cover(8, length);

    assertThat(math.sum(extent, x))
        .isCloseTo(Arrays.stream(data, 11, 11 + length).sum(), within(1e-12));
    assertThat(math.dot(extent, x, new Span(data, 5)))
        .isCloseTo(
            IntStream.range(11, 11 + length)
                .mapToDouble(i -> data[i] * data[i + 2])
                .sum(),
            within(1e-12));
    for (int place = 0; place < data.length; place++) {
      double before = data[place];
      data[place] = 5;
      assertThat(math.largest(extent, 1, x))
          .isEqualTo(Arrays.stream(data, 11, 11 + length).max().orElseThrow());
      data[place] = before;
    }
    assertThat(math.largest(extent, -1, x))
        .isEqualTo(-Arrays.stream(data, 11, 11 + length).min().orElseThrow());
    data[11 + length / 2] = Double.NaN;
    assertThat(math.largest(extent, 1, x)).isNaN();
  }
}
