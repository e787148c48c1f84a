package org.gflow.internal.cli;

import java.io.IOException;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;

record RunCommand(Ranks ranks) implements Command {
  @Override
  public Synopsis synopsis() {
    return new Synopsis("run", Operand.MODEL, "Compiles a model and runs it.", Flag.OF_RUN);
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    RunFlags flags = RunFlags.of(arguments);
    ModelFile model = Models.named(arguments);
    return Solver.run(Models.definition(model), model.folder(), flags, ranks);
  }
}
