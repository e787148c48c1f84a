package org.gflow.internal.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import java.util.stream.Stream;
import org.gflow.internal.kernel.Crossing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransposeTest {
  private static final int LANES = Transpose.LANES.length();
  private static final int BLOCKS = 3;
  private static final int BLOCK = 4 * LANES * LANES;
  private static final int N = 2 * BLOCKS * LANES;

  static Stream<Crossing> crossings() {
    return Stream.of(
        Crossing.plain(BLOCKS, LANES, BLOCK, BLOCK + 1),
        Crossing.split(BLOCKS, LANES, N, BLOCK, false, 0.3),
        Crossing.split(BLOCKS, LANES, N, BLOCK, true, 0.3),
        Crossing.merge(BLOCKS, LANES, N, BLOCK, false),
        Crossing.merge(BLOCKS, LANES, N, BLOCK, true));
  }

  @ParameterizedTest
  @MethodSource("crossings")
  void everyWidthGivesTheBitsOfTheDefinition(Crossing crossing) {
    int at = 1;
    int toAt = 3;
    double[] x = new Random(1).doubles((BLOCKS + 1L) * BLOCK, -1, 1).toArray();
    double[] expected = new double[x.length];
    for (int block = 0; block < BLOCKS; block++) {
      for (Crossing.Square square : crossing.squares()) {
        for (int i = 0; i < LANES; i++) {
          for (int j = 0; j < LANES; j++) {
            double a = x[at + square.a().at(block) + j * 2 * LANES + i];
            double b = x[at + square.b().at(block) + j * square.bStep() + i];
            expected[toAt + square.to().at(block) + i * square.toStep() + j] =
                Math.fma(square.alpha(), a, square.beta() * b);
          }
        }
      }
    }
    double[] actual = new double[x.length];
    Transpose.create().apply(crossing.squares(), BLOCKS, x, at, actual, toAt);
    assertThat(actual).isEqualTo(expected);
  }

  /** x86 compiles a shuffle of two doubles, so counting allocations there would not find one. */
  @Test
  void twoLanesAreTransposedWithoutShuffles() throws IOException {
    assertThat(classFile(Transpose4.class)).contains("rearrange", "VectorShuffle");
    assertThat(classFile(Transpose2.class)).doesNotContain("rearrange", "VectorShuffle", "slice");
  }

  /** A class file spells out the name of every method and type that it uses. */
  private static String classFile(Class<?> type) throws IOException {
    try (InputStream bytes = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      return new String(requireNonNull(bytes).readAllBytes(), ISO_8859_1);
    }
  }
}
