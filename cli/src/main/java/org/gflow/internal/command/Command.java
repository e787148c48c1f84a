package org.gflow.internal.command;

import java.io.IOException;
import org.gflow.internal.solver.Arguments;

/** One command of {@code gflow}. It throws its failures, and does not report them itself. */
public interface Command {
  Synopsis synopsis();

  /** Takes arguments that fit the synopsis, and returns the exit status. */
  int run(Arguments arguments) throws IOException;
}
