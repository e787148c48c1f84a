package org.gflow.internal.lattice;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.ranks.Share;

/** How the planes of a lattice, across axis 0, are divided among the ranks; and how they pass between them. Ranks without planes come last. */
final class Partition {
  private static final int NONE = -1;

  final Ranks ranks;
  final Share own;

  private final Share[] shares;

  private Partition(Ranks ranks, IntFunction<Share> shareOf) {
    this.ranks = ranks;
    shares = new Share[ranks.count()];
    Arrays.setAll(shares, shareOf);
    own = shares[ranks.rank()];
  }

  /** No pair of planes that may merge is parted, and every rank starts with a plane of one colour. */
  static Partition inPairs(Ranks ranks, int planes) {
    return new Partition(ranks, rank -> Share.inPairs(planes, rank, ranks.count()));
  }

  /** That of the pairs, where they lie. */
  Partition halved() {
    return new Partition(
        ranks, rank -> new Share((shares[rank].first() + 1) / 2, (shares[rank].end() + 1) / 2));
  }

  boolean isSplit() {
    return shares.length > 1;
  }

  boolean matches(Partition other) {
    for (int rank = 0; rank < shares.length; rank++) {
      if (shares[rank].end() != other.shares[rank].end()) {
        return false;
      }
    }
    return true;
  }

  /** The sum of one value for each plane, in their order. */
  double sum(double[] byPlane) {
    int[] counts = new int[shares.length];
    for (int rank = 0; rank < counts.length; rank++) {
      counts[rank] = shares[rank].size();
    }
    double sum = 0;
    for (double part : ranks.gather(byPlane, counts)) {
      sum += part;
    }
    return sum;
  }

  /** Fills the two ghost planes from the neighbours. {@code joined} makes neighbours of the box's ends. */
  void fillGhosts(double[] cells, int plane, boolean joined) {
    int last = shares.length - 1;
    while (shares[last].size() == 0) {
      last--;
    }
    int rank = ranks.rank();
    int below = rank > last ? NONE : rank > 0 ? rank - 1 : joined ? last : NONE;
    int above = rank > last ? NONE : rank < last ? rank + 1 : joined ? 0 : NONE;
    int[] counts = new int[shares.length];
    Arrays.setAll(counts, peer -> (peer == below ? plane : 0) + (peer == above ? plane : 0));
    ranks.exchange(
        counts,
        (peer, values) -> {
          if (peer == below) {
            values.put(cells, plane, plane);
          }
          if (peer == above) {
            values.put(cells, own.size() * plane, plane);
          }
        },
        counts,
        (peer, values) -> {
          if (peer == above) {
            values.get(cells, (own.size() + 1) * plane, plane);
          }
          if (peer == below) {
            values.get(cells, 0, plane);
          }
        });
  }

  /** Copies an array of this partition to one of another. */
  void move(double[] cells, int plane, Partition to, double[] into) {
    int[] sent = new int[shares.length];
    int[] received = new int[shares.length];
    Arrays.setAll(sent, peer -> plane * own.overlap(to.shares[peer]).size());
    Arrays.setAll(received, peer -> plane * to.own.overlap(shares[peer]).size());
    ranks.exchange(
        sent,
        (peer, values) -> values.put(cells, start(to.shares[peer], plane), sent[peer]),
        received,
        (peer, values) -> values.get(into, to.start(shares[peer], plane), received[peer]));
  }

  /** Where this rank's array has the first of another share's planes. */
  private int start(Share other, int plane) {
    return plane * (1 + own.overlap(other).first() - own.first());
  }
}
