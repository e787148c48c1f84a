package org.gflow.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.solver.Solver;

final class JarCommand implements Command {
  private static final Flag OUT =
      new Flag("--out", Form.TEXT, "FILE", "The jar (default: MODEL-solver.jar)");

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "jar",
        Operand.MODEL,
        "Writes a solver that runs with java -jar and the flags of run.",
        List.of(OUT));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    ModelFile model = Models.named(arguments);
    Path jar = TypedPaths.of(arguments.text(OUT, model.stem() + "-solver.jar"));
    if (Files.exists(jar) && !isReplaceable(jar)) {
      throw new ModelException(
          jar
              + " exists and is not a jar, so it was left alone\n  hint: name a file, as in --out solver.jar");
    }
    Models.writeJar(model, jar);
    System.err.println("wrote " + jar);
    return Solver.DONE;
  }

  /** A slip in --out must not cost the user a model or an input file. */
  private static boolean isReplaceable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(2);
      return file.toString().endsWith(".jar")
          || start.length == 0
          || Arrays.equals(start, new byte[] {'P', 'K'});
    }
  }
}
