package org.gflow.internal.mpi;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.DoubleBuffer;
import java.util.concurrent.locks.LockSupport;
import org.gflow.internal.slab.Transport;

/**
 * The calls of MPI. A handle is a pointer or an int, by family; either takes one 64-bit register or stack slot, so one
 * binding serves both. MPI's own errors end the job.
 */
final class MpiTransport implements Transport, AutoCloseable {
  private static final int THREAD_FUNNELED = 1;

  /** A rank that has waited so many polls lets the JIT or another rank have its core, and after more it sleeps. */
  private static final int YIELDS_AFTER = 20, SLEEPS_AFTER = 200_000;

  private final MpiLibrary library;
  private final int rank, count;
  private final Memory request = new Memory(Long.BYTES),
      answer = new Memory(Integer.BYTES),
      status = new Memory(64);
  private final Memory own = new Memory(64), reduced = new Memory(64);
  private final Memory sentCounts, sentStarts, receivedCounts, receivedStarts;

  MpiTransport(MpiLibrary library) {
    this.library = library;
    Native.register(MpiTransport.class, library.code());
    check(MPI_Init_thread(0, 0, THREAD_FUNNELED, answer));
    check(MPI_Comm_rank(library.world(), answer));
    rank = answer.getInt(0);
    check(MPI_Comm_size(library.world(), answer));
    count = answer.getInt(0);
    long bytes = (long) Integer.BYTES * count;
    sentCounts = new Memory(bytes);
    sentStarts = new Memory(bytes);
    receivedCounts = new Memory(bytes);
    receivedStarts = new Memory(bytes);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void allReduce(double[] values) {
    own.write(0, values, 0, values.length);
    await(MPI_Iallreduce(
        own, reduced, values.length, library.real(), library.maximum(), library.world(), request));
    reduced.read(0, values, 0, values.length);
  }

  @Override
  public void allGather(DoubleBuffer out, DoubleBuffer in, int[] counts) {
    describe(counts, receivedCounts, receivedStarts);
    await(MPI_Iallgatherv(
        Native.getDirectBufferPointer(out),
        counts[rank],
        library.real(),
        Native.getDirectBufferPointer(in),
        receivedCounts,
        receivedStarts,
        library.real(),
        library.world(),
        request));
  }

  @Override
  public void allToAll(DoubleBuffer out, int[] sent, DoubleBuffer in, int[] received) {
    describe(sent, sentCounts, sentStarts);
    describe(received, receivedCounts, receivedStarts);
    await(MPI_Ialltoallv(
        Native.getDirectBufferPointer(out),
        sentCounts,
        sentStarts,
        library.real(),
        Native.getDirectBufferPointer(in),
        receivedCounts,
        receivedStarts,
        library.real(),
        library.world(),
        request));
  }

  @Override
  public void close() {
    check(MPI_Finalize());
  }

  /** MPI's own waiting spins, which stalls a machine with fewer cores than busy threads. */
  private void await(int started) {
    check(started);
    for (long polls = 0; ; polls++) {
      check(MPI_Test(request, answer, status));
      if (answer.getInt(0) != 0) {
        return;
      }
      if (polls > SLEEPS_AFTER) {
        LockSupport.parkNanos(50_000);
      } else if (polls > YIELDS_AFTER) {
        yieldCore();
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
  private static void yieldCore() {
    Thread.yield();
  }

  private static void describe(int[] counts, Memory lengths, Memory starts) {
    int[] offsets = new int[counts.length];
    for (int peer = 1; peer < counts.length; peer++) {
      offsets[peer] = offsets[peer - 1] + counts[peer - 1];
    }
    lengths.write(0, counts, 0, counts.length);
    starts.write(0, offsets, 0, offsets.length);
  }

  private static void check(int code) {
    if (code != 0) {
      throw new IllegalStateException("MPI returned the error code " + code);
    }
  }

  private static native int MPI_Init_thread(long argc, long argv, int required, Pointer provided);

  private static native int MPI_Comm_rank(long world, Pointer rank);

  private static native int MPI_Comm_size(long world, Pointer size);

  private static native int MPI_Iallreduce(
      Pointer out, Pointer in, int count, long type, long operation, long world, Pointer request);

  private static native int MPI_Iallgatherv(
      Pointer out,
      int count,
      long outType,
      Pointer in,
      Pointer counts,
      Pointer starts,
      long inType,
      long world,
      Pointer request);

  private static native int MPI_Ialltoallv(
      Pointer out,
      Pointer sent,
      Pointer sentStarts,
      long outType,
      Pointer in,
      Pointer received,
      Pointer receivedStarts,
      long inType,
      long world,
      Pointer request);

  private static native int MPI_Test(Pointer request, Pointer done, Pointer status);

  private static native int MPI_Finalize();
}
