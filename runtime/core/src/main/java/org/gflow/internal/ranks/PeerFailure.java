package org.gflow.internal.ranks;

/** Another rank has met an error, which {@link Ranks#conclude} will tell. */
public final class PeerFailure extends RuntimeException {
  public PeerFailure(int rank) {
    super("rank " + rank + " has failed");
  }
}
