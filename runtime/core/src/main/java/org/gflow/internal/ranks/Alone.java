package org.gflow.internal.ranks;

import java.nio.DoubleBuffer;

/** The one rank of a run in one process. */
final class Alone implements Ranks {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public double largest(double value) {
    return value;
  }

  @Override
  public double[] gather(double[] own, int[] counts) {
    return own;
  }

  @Override
  public void exchange(int[] sent, Packing pack, int[] received, Packing unpack) {
    if (sent[0] > 0) {
      DoubleBuffer values = DoubleBuffer.allocate(sent[0]);
      pack.move(0, values);
      unpack.move(0, values.flip());
    }
  }

  @Override
  public Ending conclude(Ending own) {
    return own;
  }
}
