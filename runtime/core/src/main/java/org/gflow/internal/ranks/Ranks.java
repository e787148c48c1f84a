package org.gflow.internal.ranks;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * The processes that share one run. All of them take the same course, and so make the same calls in the
 * same order, from one thread. Once a rank has {@linkplain #conclude concluded} with an error, each call
 * on the others throws {@link PeerFailure}, so that none waits for it.
 */
public interface Ranks {
  /** A run in one process. */
  @SuppressWarnings("ClassInitializationDeadlock") // Nothing else names that class.
  Ranks ALONE = new Alone();

  /** Writes the values that go to a peer, or reads those that came from it. */
  interface Packing {
    void move(int peer, DoubleBuffer values);
  }

  int rank();

  int count();

  /** The largest of the ranks' values, none of which may be NaN. */
  double largest(double value);

  /** The values of all ranks, one after the other. Each knows how many the others have. */
  double[] gather(double[] own, int[] counts);

  /** Sends and receives so many values for each peer. All are packed before any is unpacked. */
  void exchange(int[] sent, Packing pack, int[] received, Packing unpack);

  /** Agrees on how a command ended: by the error of the lowest rank that has one. Only the first rank is given its message, and only once. */
  Ending conclude(Ending own);

  /** Whether this is the rank that talks, and keeps the run's folder. */
  default boolean isFirst() {
    return rank() == 0;
  }

  default boolean any(boolean truth) {
    return largest(truth ? 1 : 0) > 0;
  }

  /** Waits until all ranks have come here. */
  default void meet() {
    largest(0);
  }

  /** One value of each rank. */
  default double[] gather(double own) {
    int[] ones = new int[count()];
    Arrays.fill(ones, 1);
    return gather(new double[] {own}, ones);
  }

  /** The values of all ranks, however many each has. */
  default double[] gather(double[] own) {
    double[] lengths = gather(own.length);
    int[] counts = new int[lengths.length];
    for (int rank = 0; rank < counts.length; rank++) {
      counts[rank] = (int) lengths[rank];
    }
    return gather(own, counts);
  }

  /** The first rank's text. */
  default String fromFirst(String own) {
    return Letters.text(gather(Letters.of(isFirst() ? own : "")));
  }
}
