package org.gflow.internal.ranks;

/** A rank's part of a row of things: those from {@code first} up to {@code end}. It may be empty. */
public record Share(int first, int end) {
  /** An even division, in which the lower ranks take what is left over. */
  public static Share of(int total, int rank, int ranks) {
    return new Share(start(total, rank, ranks), start(total, rank + 1, ranks));
  }

  /** The same, but keeping things 2i and 2i + 1 together. */
  public static Share inPairs(int total, int rank, int ranks) {
    Share pairs = of(total / 2 + total % 2, rank, ranks);
    return new Share(
        (int) Math.min(total, 2L * pairs.first), (int) Math.min(total, 2L * pairs.end));
  }

  /** The rank whose {@link #of} holds a thing. */
  public static int owner(int total, int thing, int ranks) {
    int least = total / ranks;
    int inLarger = total % ranks * (least + 1);
    return thing < inLarger ? thing / (least + 1) : total % ranks + (thing - inLarger) / least;
  }

  public int size() {
    return end - first;
  }

  /** What two shares have in common. */
  public Share overlap(Share other) {
    int from = Math.max(first, other.first);
    return new Share(from, Math.max(from, Math.min(end, other.end)));
  }

  private static int start(int total, int rank, int ranks) {
    return rank * (total / ranks) + Math.min(rank, total % ranks);
  }
}
