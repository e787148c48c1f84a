package org.gflow.internal.derive;

/** The entry of G that couples two fields, and its mirror image. */
public record CrossFlow(int first, int second, Flow flow) {}
