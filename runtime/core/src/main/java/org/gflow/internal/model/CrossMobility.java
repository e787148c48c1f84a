package org.gflow.internal.model;

/** The entry of G that couples two fields, and its mirror image. It may be negative. */
public record CrossMobility(int first, int second, Mobility mobility) {
  /** The field that it couples the given one to. */
  public int partnerOf(int field) {
    return field == first ? second : first;
  }
}
