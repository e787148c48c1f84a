package org.gflow.internal.ranks;

/**
 * A rank's part of a long array, in batches. Every rank goes through the same number of rounds, and has an
 * empty batch in those that it does not need. An array of one batch falls to the first rank.
 */
public final class Batches {
  /** The longest batch. */
  public static final int LENGTH = 1 << 16;

  /** The ends of the part. */
  public final long first, end;

  public final int rounds;

  public Batches(long size, Ranks ranks) {
    int total = Math.toIntExact((size + LENGTH - 1) / LENGTH);
    Share own = Share.of(total, ranks.rank(), ranks.count());
    first = Math.min(size, (long) own.first() * LENGTH);
    end = Math.min(size, (long) own.end() * LENGTH);
    rounds = Share.of(total, 0, ranks.count()).size();
  }

  public long start(int round) {
    return Math.min(end, first + (long) round * LENGTH);
  }

  public int length(int round) {
    return (int) (start(round + 1) - start(round));
  }
}
