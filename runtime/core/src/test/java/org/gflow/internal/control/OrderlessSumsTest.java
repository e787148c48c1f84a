package org.gflow.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.gflow.internal.ranks.Ranks;
import org.junit.jupiter.api.Test;

class OrderlessSumsTest {
  @Test
  void anyOrderAndAnySplitGiveTheSameBitsNearTheExactSum() {
    Random random = new Random(1);
    for (int lowest : new int[] {-1074, -300, -60, 800}) {
      for (int spread : new int[] {1, 40, 200}) {
        List<Double> terms = new ArrayList<>(List.of(0.0));
        BigDecimal exact = BigDecimal.ZERO;
        for (int i = 0; i < 200; i++) {
          terms.add(Math.scalb(1 + random.nextDouble(), lowest + random.nextInt(spread)));
          exact = exact.add(new BigDecimal(terms.get(i + 1)));
        }
        double sum = sum(terms, 0);
        // The four places are each rounded once as they are put together.
        assertThat(sum).isCloseTo(exact.doubleValue(), within(2 * Math.ulp(sum)));
        Collections.shuffle(terms, random);
        assertThat(sum(terms, 77)).isEqualTo(sum);
      }
    }
  }

  private static double sum(List<Double> terms, int split) {
    OrderlessSums first = new OrderlessSums(2);
    OrderlessSums second = new OrderlessSums(2);
    for (int i = 0; i < terms.size(); i++) {
      (i < split ? first : second).add(1, terms.get(i));
    }
    first.addAll(second);
    return first.totals(Ranks.ALONE)[1];
  }
}
