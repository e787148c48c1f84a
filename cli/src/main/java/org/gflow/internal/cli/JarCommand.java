package org.gflow.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.gflow.ModelException;
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.packager.ModelFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "jar",
    description = "Writes a solver that runs with java -jar and the flags of run.")
final class JarCommand extends ModelCommand {
  @Option(names = "--out", paramLabel = "FILE", description = "The jar (default: MODEL-solver.jar)")
  private @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    ModelFile model = model();
    Path jar = out != null ? out : TypedPaths.of(model.stem() + "-solver.jar");
    if (Files.exists(jar) && !isReplaceable(jar)) {
      throw new ModelException(
          jar
              + " exists and is not a jar, so it was left alone\n  hint: name a file, as in --out solver.jar");
    }
    Models.writeJar(model, jar);
    System.err.println("wrote " + jar);
    return Main.DONE;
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
