package org.gflow.internal.binary;

/** Which axis of an array runs fastest. */
public enum AxisOrder {
  /** The order of C, of NumPy and of a run. */
  LAST_FASTEST,
  /** The order of Fortran, MATLAB and VTK. */
  FIRST_FASTEST;

  /** How far apart neighbours along each axis lie. */
  public long[] strides(long[] shape) {
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int i = 0; i < shape.length; i++) {
      int axis = this == FIRST_FASTEST ? i : shape.length - 1 - i;
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }
}
