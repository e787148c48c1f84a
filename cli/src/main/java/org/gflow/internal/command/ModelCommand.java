package org.gflow.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.gflow.internal.packager.ModelFile;
import picocli.CommandLine.Parameters;

/** The base of every command that takes a model. {@link #call} returns the exit status. */
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
public abstract class ModelCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODEL", description = "The .gflow file")
  private Path model;

  protected final ModelFile model() {
    return ModelFile.read(model);
  }
}
