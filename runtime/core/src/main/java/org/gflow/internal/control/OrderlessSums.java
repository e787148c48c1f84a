package org.gflow.internal.control;

import org.gflow.internal.ranks.Ranks;

/**
 * Sums of numbers that are not negative, whose bits do not depend on the order of the terms. A {@code Tally} gets there by a
 * row of slots for each tile, which for thousands of slots would outgrow the grid.
 *
 * <p>A term is cut into digits of 30 bits at fixed places, and the digits of each place are added as integers, without carries.
 * A sum keeps the four highest places that any of its terms reaches, and has room for 2³³ terms.
 */
final class OrderlessSums {
  private static final int BITS = 30;
  private static final long DIGIT = (1L << BITS) - 1;
  private static final int PLACES = 4;

  /** Ranks share so many slots at a time, which bounds the memory that it takes. */
  private static final int BATCH = 256;

  private final int[] top;

  /** Place p of a slot lies at {@code PLACES * slot + p % PLACES}. */
  private final long[] digits;

  OrderlessSums(int slots) {
    top = new int[slots];
    digits = new long[PLACES * slots];
  }

  void add(int slot, double term) {
    long bits = Double.doubleToRawLongBits(term) & Long.MAX_VALUE;
    int exponent = (int) (bits >>> 52);
    // The term is mantissa · 2^(position − 1075).
    long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
    int position = Math.max(exponent, 1);
    int place = position / BITS;
    int shift = position % BITS;
    add(slot, place + 2, mantissa >>> (2 * BITS - shift));
    add(slot, place + 1, (mantissa >>> (BITS - shift)) & DIGIT);
    add(slot, place, (mantissa << shift) & DIGIT);
  }

  void addAll(OrderlessSums other) {
    for (int slot = 0; slot < top.length; slot++) {
      for (int place = other.top[slot]; place > other.top[slot] - PLACES; place--) {
        add(slot, place, other.digits[at(slot, place)]);
      }
    }
  }

  /** The sums over all ranks, each of which must ask. */
  double[] totals(Ranks ranks) {
    OrderlessSums all = ranks.count() == 1 ? this : gathered(ranks);
    double[] totals = new double[top.length];
    for (int slot = 0; slot < totals.length; slot++) {
      for (int place = all.top[slot] - PLACES + 1; place <= all.top[slot]; place++) {
        totals[slot] += Math.scalb((double) all.digits[at(slot, place)], BITS * place - 1075);
      }
    }
    return totals;
  }

  private OrderlessSums gathered(Ranks ranks) {
    OrderlessSums all = new OrderlessSums(top.length);
    for (int first = 0; first < top.length; first += BATCH) {
      int count = Math.min(BATCH, top.length - first);
      double[] own = new double[count * (1 + 2 * PLACES)];
      for (int slot = first, i = 0; slot < first + count; slot++) {
        own[i++] = top[slot];
        for (int below = 0; below < PLACES; below++) {
          long sum = digits[at(slot, top[slot] - below)];
          own[i++] = (double) (sum >>> BITS);
          own[i++] = (double) (sum & DIGIT);
        }
      }
      double[] rows = ranks.gather(own);
      for (int row = 0, i = 0; i < rows.length; row++) {
        int highest = (int) rows[i++];
        for (int below = 0; below < PLACES; below++, i += 2) {
          all.add(
              first + row % count, highest - below, ((long) rows[i] << BITS) + (long) rows[i + 1]);
        }
      }
    }
    return all;
  }

  private void add(int slot, int place, long amount) {
    while (top[slot] < place) {
      digits[at(slot, ++top[slot])] = 0;
    }
    if (place > top[slot] - PLACES) {
      digits[at(slot, place)] += amount;
    }
  }

  private static int at(int slot, int place) {
    return PLACES * slot + (place & (PLACES - 1));
  }
}
