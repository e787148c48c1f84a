package org.gflow.internal.cli;

import java.io.IOException;
import java.util.List;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Solver;

final class CheckCommand implements Command {

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "check", Operand.MODEL, "Reports a model's mistakes, without running it.", List.of());
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    return Models.named(arguments).through(source -> {
      ModelCompiler.check(source);
      return Solver.DONE;
    });
  }
}
