package org.gflow.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.compile.GeneratedFile;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.packager.PackageNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Writes a model's Java sources.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class GenerateCommand extends ModelCommand {
  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The source root")
  private Path out;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      defaultValue = CompiledModel.DEFAULT_PACKAGE,
      description = "The classes' package (default: ${DEFAULT-VALUE})")
  private String packageName;

  @Override
  public Integer call() throws IOException {
    if (!PackageNames.isValid(packageName)) {
      throw new ModelException("`" + packageName + "` is not a Java package\n  hint: try --package "
          + PackageNames.from(packageName));
    }
    List<GeneratedFile> files =
        model().through(source -> ModelCompiler.compile(source, packageName)).files();
    for (GeneratedFile file : files) {
      FileTrees.update(out.resolve(file.path()), file.text().getBytes(StandardCharsets.UTF_8));
    }
    System.err.println("wrote " + files.size() + " files under " + out);
    return Main.DONE;
  }
}
