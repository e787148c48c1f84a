package org.gflow.internal.slab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.gflow.internal.ranks.Ending;
import org.gflow.internal.ranks.Letters;
import org.gflow.internal.ranks.PeerFailure;
import org.gflow.internal.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Ranks on a transport, such that an error on one ends all. Every operation begins with the same small reduction, a
 * roll call. A rank that has failed answers the next one, whichever operation the others are at, and they all stop there.
 */
public final class Communicator implements Ranks {
  private static final int NONE = -1;

  private final Transport transport;
  private DoubleBuffer out = direct(1024), in = direct(1024);
  private int failed = NONE;
  private @Nullable Ending agreed;

  public Communicator(Transport transport) {
    this.transport = transport;
  }

  @Override
  public int rank() {
    return transport.rank();
  }

  @Override
  public int count() {
    return transport.count();
  }

  @Override
  public double largest(double value) {
    double largest = failed == NONE ? callRoll(false, value) : value;
    if (failed != NONE) {
      throw new PeerFailure(failed);
    }
    return largest;
  }

  @Override
  public double[] gather(double[] own, int[] counts) {
    double[] all = prepareGather(own, counts);
    meet();
    transport.allGather(out, in, counts);
    in.get(0, all);
    return all;
  }

  @Override
  public void exchange(int[] sent, Packing pack, int[] received, Packing unpack) {
    makeRoom(total(sent), total(received));
    overPeers(out, sent, pack);
    // Nothing that can fail on one rank alone may come between the roll call and the operation.
    meet();
    transport.allToAll(out, sent, in, received);
    overPeers(in, received, unpack);
  }

  @Override
  public Ending conclude(Ending own) {
    if (agreed != null) {
      return Ending.quiet(agreed.status());
    }
    if (failed == NONE) {
      callRoll(!own.error().isEmpty(), 0);
    }
    if (failed == NONE) {
      return own;
    }
    double[] letters = Letters.of(failed == rank() ? own.error() : "");
    double[] facts = {failed == rank() ? own.status() : 0, letters.length};
    transport.allReduce(facts);
    int[] counts = new int[count()];
    counts[failed] = (int) facts[1];
    double[] all = prepareGather(letters, counts);
    transport.allGather(out, in, counts);
    in.get(0, all);
    String where = failed == 0 ? "" : "\n  (on rank " + failed + " of " + count() + ")";
    agreed = new Ending((int) facts[0], isFirst() ? Letters.text(all) + where : "");
    return agreed;
  }

  /** Notes the lowest rank that has failed, and returns the largest value. */
  private double callRoll(boolean failing, double value) {
    double[] answers = {failing ? count() - rank() : 0, value};
    transport.allReduce(answers);
    failed = answers[0] > 0 ? count() - (int) answers[0] : NONE;
    return answers[1];
  }

  private double[] prepareGather(double[] own, int[] counts) {
    double[] all = new double[total(counts)];
    makeRoom(own.length, all.length);
    out.put(0, own);
    return all;
  }

  private void makeRoom(int sent, int received) {
    out = out.capacity() < sent ? direct(Math.max(sent, out.capacity() * 3 / 2)) : out.clear();
    in = in.capacity() < received ? direct(Math.max(received, in.capacity() * 3 / 2)) : in.clear();
  }

  private static void overPeers(DoubleBuffer buffer, int[] counts, Packing packing) {
    for (int peer = 0, start = 0; peer < counts.length; start += counts[peer++]) {
      if (counts[peer] > 0) {
        packing.move(peer, buffer.limit(start + counts[peer]).position(start));
      }
    }
  }

  private static int total(int[] counts) {
    int total = 0;
    for (int count : counts) {
      total = Math.addExact(total, count);
    }
    return total;
  }

  private static DoubleBuffer direct(int doubles) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(doubles, Double.BYTES))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }
}
