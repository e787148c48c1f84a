package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.gflow.internal.slab.Transport;

/** Stands in for MPI: each rank is a thread of this JVM. Ranks that lose step fail, and do not hang. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record ThreadTransport(int rank, CyclicBarrier barrier, Posting[] postings) implements Transport {
  /** What a rank offers in one operation. */
  record Posting(String operation, DoubleBuffer values, int[] counts) {}

  static List<ThreadTransport> connect(int count) {
    CyclicBarrier barrier = new CyclicBarrier(count);
    Posting[] postings = new Posting[count];
    return IntStream.range(0, count)
        .mapToObj(rank -> new ThreadTransport(rank, barrier, postings))
        .toList();
  }

  @Override
  public int count() {
    return postings.length;
  }

  @Override
  public void allReduce(double[] values) {
    meet(new Posting("reduce", DoubleBuffer.wrap(values.clone()), new int[0]), (posting, peer) -> {
      Arrays.setAll(values, i -> Math.max(values[i], posting.values().get(i)));
    });
  }

  @Override
  public void allGather(DoubleBuffer out, DoubleBuffer in, int[] counts) {
    meet(new Posting("gather", out, counts), (posting, peer) -> {
      assertThat(posting.counts()[peer]).isEqualTo(counts[peer]);
      in.duplicate()
          .clear()
          .put(start(counts, peer), posting.values().duplicate().clear(), 0, counts[peer]);
    });
  }

  @Override
  public void allToAll(DoubleBuffer out, int[] sent, DoubleBuffer in, int[] received) {
    meet(new Posting("exchange", out, sent), (posting, peer) -> {
      assertThat(posting.counts()[rank]).isEqualTo(received[peer]);
      in.duplicate()
          .clear()
          .put(
              start(received, peer),
              posting.values().duplicate().clear(),
              start(posting.counts(), rank),
              received[peer]);
    });
  }

  private void meet(Posting own, ObjIntConsumer<Posting> reader) {
    postings[rank] = own;
    await();
    for (int peer = 0; peer < count(); peer++) {
      assertThat(postings[peer].operation()).isEqualTo(own.operation());
      reader.accept(postings[peer], peer);
    }
    await();
  }

  private void await() {
    try {
      barrier.await(60, TimeUnit.SECONDS);
    } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
      throw new AssertionError("rank " + rank + " was left waiting", e);
    }
  }

  private static int start(int[] counts, int rank) {
    return Arrays.stream(counts, 0, rank).sum();
  }
}
