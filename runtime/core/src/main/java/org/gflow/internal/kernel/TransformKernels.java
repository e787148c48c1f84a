package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;

/** What a back end computes with. A transform works on {@link #lanes} grid lines at once. */
public interface TransformKernels {
  int lanes();

  /** A transform of n rows, for one thread. {@code scratch} has room for n rows. */
  Fft fft(int n, Span scratch);

  /** From the transform of x + iy to the real coefficients of x and of y. */
  void split(Rows transform, Rows coefficients, Pairing pairing);

  /** The adjoint of {@link #split}. */
  void merge(Rows coefficients, Rows transform, Pairing pairing);

  /** Copies the rows from {@code first} up to {@code end}, times a factor. */
  void copy(Rows from, Rows to, int first, int end, double factor);

  void cross(Crossing crossing, Span x, int at, Span y, int toAt);

  Arithmetic arithmetic();
}
