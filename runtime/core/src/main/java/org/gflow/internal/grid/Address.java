package org.gflow.internal.grid;

import org.gflow.internal.model.Span;

/** Where a value lies, packed into a long: its rank, and its place in that rank's array. The place is a position, or its complement if the value is stored negated. */
public final class Address {
  private Address() {}

  static long of(int rank, int place) {
    return (long) rank << 32 | Integer.toUnsignedLong(place);
  }

  static long negated(long address) {
    return address ^ 0xffff_ffffL;
  }

  public static int rank(long address) {
    return (int) (address >>> 32);
  }

  public static int place(long address) {
    return (int) address;
  }

  public static double get(Span array, int place) {
    return place < 0 ? -array.data[array.offset + ~place] : array.data[array.offset + place];
  }

  public static void set(Span array, int place, double value) {
    array.data[array.offset + (place < 0 ? ~place : place)] = place < 0 ? -value : value;
  }
}
