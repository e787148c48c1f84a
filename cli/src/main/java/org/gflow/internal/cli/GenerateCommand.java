package org.gflow.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.compile.GeneratedFile;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.packager.PackageNames;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.solver.Solver;

final class GenerateCommand implements Command {
  private static final Flag OUT = new Flag("--out", Form.TEXT, "DIR", "The source root");
  private static final Flag PACKAGE = new Flag(
      "--package",
      Form.TEXT,
      "NAME",
      "The classes' package (default: " + CompiledModel.DEFAULT_PACKAGE + ")");

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "generate", Operand.MODEL, "Writes a model's Java sources.", List.of(OUT, PACKAGE));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    String root = arguments.text(OUT);
    if (root == null) {
      throw Refusal.of("`generate` needs --out", "name the source root, as in --out src/main/java");
    }
    Path out = TypedPaths.of(root);
    String packageName = arguments.text(PACKAGE, CompiledModel.DEFAULT_PACKAGE);
    if (!PackageNames.isValid(packageName)) {
      throw new ModelException("`" + packageName + "` is not a Java package\n  hint: try --package "
          + PackageNames.from(packageName));
    }
    List<GeneratedFile> files = Models.named(arguments)
        .through(source -> ModelCompiler.compile(source, packageName))
        .files();
    for (GeneratedFile file : files) {
      FileTrees.update(out.resolve(file.path()), file.text().getBytes(StandardCharsets.UTF_8));
    }
    System.err.println("wrote " + files.size() + " files under " + out);
    return Solver.DONE;
  }
}
