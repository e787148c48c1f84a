package org.gflow.internal.slab;

import java.util.Arrays;
import org.gflow.internal.grid.Address;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;

/** The way between a list of values on each rank and their places in the slabs. All ranks make and use one together. */
final class Route {
  private final Ranks ranks;

  /** The list's entries in the order of their owners, and the places that others have asked for in the order of those. */
  private final Groups entries, places;

  /** Numbers, in a group for each rank. */
  private static final class Groups {
    final int[] counts, starts, numbers;

    Groups(int[] counts) {
      this.counts = counts;
      starts = new int[counts.length + 1];
      for (int rank = 0; rank < counts.length; rank++) {
        starts[rank + 1] = Math.addExact(starts[rank], counts[rank]);
      }
      numbers = new int[starts[counts.length]];
    }
  }

  /** Each entry of the list has an {@link Address}. */
  Route(Ranks ranks, long[] addresses) {
    this.ranks = ranks;
    int[] asked = new int[ranks.count()];
    for (long address : addresses) {
      asked[Address.rank(address)]++;
    }
    entries = new Groups(asked);
    int[] next = entries.starts.clone();
    for (int i = 0; i < addresses.length; i++) {
      entries.numbers[next[Address.rank(addresses[i])]++] = i;
    }

    int[] ones = new int[asked.length];
    int[] served = new int[asked.length];
    Arrays.fill(ones, 1);
    ranks.exchange(
        ones,
        (peer, values) -> values.put(asked[peer]),
        ones,
        (peer, values) -> served[peer] = (int) values.get());
    places = new Groups(served);
    ranks.exchange(
        asked,
        (peer, values) -> {
          for (int i = entries.starts[peer]; values.hasRemaining(); i++) {
            values.put(Address.place(addresses[entries.numbers[i]]));
          }
        },
        served,
        (peer, values) -> {
          for (int i = places.starts[peer]; values.hasRemaining(); i++) {
            places.numbers[i] = (int) values.get();
          }
        });
  }

  void fetch(Span array, double[] list) {
    move(places, array, entries, new Span(list, 0));
  }

  void store(double[] list, Span array) {
    move(entries, new Span(list, 0), places, array);
  }

  private void move(Groups from, Span source, Groups to, Span target) {
    ranks.exchange(
        from.counts,
        (peer, values) -> {
          for (int i = from.starts[peer]; i < from.starts[peer + 1]; i++) {
            values.put(Address.get(source, from.numbers[i]));
          }
        },
        to.counts,
        (peer, values) -> {
          for (int i = to.starts[peer]; i < to.starts[peer + 1]; i++) {
            Address.set(target, to.numbers[i], values.get());
          }
        });
  }
}
