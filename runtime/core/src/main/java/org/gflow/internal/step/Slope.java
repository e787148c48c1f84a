package org.gflow.internal.step;

import org.gflow.internal.grid.Loan;

/**
 * What the pass over the points that opens a step has found. F′ itself is on its way to the modes.
 *
 * @param isDefined false if the point of evaluation is outside the domain
 * @param curvatures for each jet, the bound h_j that goes with |D_j|² in H
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes it.
public record Slope(boolean isDefined, FrozenMobility mobility, double[] curvatures)
    implements Loan {
  @Override
  public void close() {
    mobility.close();
  }
}
