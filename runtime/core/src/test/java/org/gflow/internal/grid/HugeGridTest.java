package org.gflow.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids of more than 2³¹ points, of which nothing is allocated. */
class HugeGridTest {
  private static final int SIDE = 2048, RANKS = 128;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void indicesThatShareTheirLowBitsHaveDifferentPlaces(boolean modes) {
    Grid grid = new Grid(Stream.of("x", "y", "z")
        .map(name -> new Grid.Line(name, 0, 1, SIDE, false))
        .toList());
    Layout layout = new Layout(grid, 4, RANKS - 1, RANKS);
    long[] indices = new Random(1)
        .longs(2000, 0, 1L << 31)
        .flatMap(low -> LongStream.range(0, 4).map(high -> high << 31 | low))
        .toArray();
    long[] addresses = indices.clone();

    new GridOrder(layout).locate(addresses, addresses.length, modes);

    assertThat(grid.size()).isEqualTo(1L << 33);
    assertThat(addresses).doesNotHaveDuplicates();
    int length = modes ? 2 * layout.half * layout.modeTiles : layout.points();
    for (int i = 0; i < indices.length; i++) {
      assertThat(Address.place(addresses[i])).isBetween(modes ? -length : 0, length - 1);
      if (!modes) {
        assertThat((long) Address.rank(addresses[i])).isEqualTo(indices[i] / (grid.size() / RANKS));
      }
    }
  }
}
