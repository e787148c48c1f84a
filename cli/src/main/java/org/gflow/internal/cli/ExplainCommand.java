package org.gflow.internal.cli;

import java.io.IOException;
import java.util.List;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.solver.Solver;

final class ExplainCommand implements Command {
  private static final Flag LATEX = new Flag("--latex", Form.TRUTH, "", "Write them in LaTeX");

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "explain",
        Operand.MODEL,
        "Prints the equations that gflow derives from a model.",
        List.of(LATEX));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    System.out.println(Models.named(arguments)
        .through(source -> ModelCompiler.explain(source, arguments.has(LATEX)))
        .stripTrailing());
    if (System.out.checkError()) {
      throw new IOException("cannot write to standard output");
    }
    return Solver.DONE;
  }
}
