package org.gflow.internal.output;

import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Frame;
import org.gflow.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** The run's state now. An output that is asked for twice in a row is computed once. */
final class LiveFrame implements Frame, AutoCloseable {
  private final Run run;
  private @Nullable GridValues open;
  private int openOutput;

  LiveFrame(Run run) {
    this.run = run;
  }

  @Override
  public double time() {
    return run.last().time();
  }

  @Override
  public GridValues values(int output) {
    if (open == null || openOutput != output) {
      close();
      open = run.open(output);
      openOutput = output;
    }
    return open;
  }

  @Override
  public void close() {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
