package org.gflow.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.packager.ProjectTemplate;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Solver;

final class NewCommand implements Command {

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "new",
        Operand.FOLDER,
        "Starts a Maven project that builds, tests and packs a solver.",
        List.of());
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    Path folder = TypedPaths.of(arguments.operands().get(0));
    ProjectTemplate.write(folder);
    System.err.println("wrote a project in "
        + folder
        + "\nOnce `mvn install` has been run in gflow's own sources, build it there with:\n"
        + "  mvn package\n"
        + "  java -jar target/spinodal-solver.jar");
    return Solver.DONE;
  }
}
