package org.gflow.internal.files;

import org.gflow.internal.exchange.GridValues;

/** All outputs of a run at one time. */
public interface Frame {
  double time();

  /** The values of one output, lent until the next call. */
  GridValues values(int output);
}
