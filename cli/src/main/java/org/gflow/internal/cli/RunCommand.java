package org.gflow.internal.cli;

import java.io.IOException;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.RunOptions;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import picocli.CommandLine.Command;

/** Runs a model. picocli knows this command for its help and completion, but does not parse it. */
@Command(
    name = "run",
    description = "Compiles a model and runs it.",
    modelTransformer = RunOptions.class)
final class RunCommand extends ModelCommand {
  static int run(RunFlags flags) throws IOException {
    if (flags.wantsHelp()) {
      return Gflow.execute(List.of("help", "run"));
    }
    List<String> operands = flags.operands();
    if (operands.size() != 1) {
      throw new ModelException((operands.isEmpty()
              ? "`run` needs a model"
              : "`" + operands.get(1) + "` is one argument too many")
          + "\n  hint: write gflow run MODEL [FLAGS]; see `gflow run --help`");
    }
    ModelFile model = ModelFile.read(TypedPaths.of(operands.get(0)));
    return Solver.run(Models.definition(model), model.folder(), flags);
  }

  /** Reached only when something stands before the word {@code run}. */
  @Override
  public Integer call() {
    throw new ModelException("`run` must be the first argument");
  }
}
