package org.gflow.internal.cli;

import java.io.IOException;
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.compile.ModelCompiler;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Reports a model's mistakes, without running it.")
final class CheckCommand extends ModelCommand {
  @Override
  public Integer call() throws IOException {
    return model().through(source -> {
      ModelCompiler.check(source);
      return Main.DONE;
    });
  }
}
