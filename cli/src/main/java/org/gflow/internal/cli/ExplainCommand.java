package org.gflow.internal.cli;

import java.io.IOException;
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.compile.ModelCompiler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Prints the equations that gflow derives from a model.")
final class ExplainCommand extends ModelCommand {
  @Option(names = "--latex", description = "Write them in LaTeX")
  private boolean latex;

  @Override
  public Integer call() throws IOException {
    System.out.println(
        model().through(source -> ModelCompiler.explain(source, latex)).stripTrailing());
    if (System.out.checkError()) {
      throw new IOException("cannot write to standard output");
    }
    return Main.DONE;
  }
}
