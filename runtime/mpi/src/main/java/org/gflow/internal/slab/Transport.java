package org.gflow.internal.slab;

import java.nio.DoubleBuffer;

/** The three collective operations of MPI that a run needs. Buffers are direct, and hold the values for each rank in turn from their start. */
public interface Transport {
  int rank();

  int count();

  /** Replaces each value by its largest over the ranks. */
  void allReduce(double[] values);

  void allGather(DoubleBuffer out, DoubleBuffer in, int[] counts);

  void allToAll(DoubleBuffer out, int[] sent, DoubleBuffer in, int[] received);
}
