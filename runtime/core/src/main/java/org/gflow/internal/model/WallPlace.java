package org.gflow.internal.model;

/** A wall that a statement names. The runtime checks that it is an end of its axis. */
public record WallPlace(int axis, Located<Double> at) {}
