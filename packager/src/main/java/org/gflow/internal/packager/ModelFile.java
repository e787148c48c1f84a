package org.gflow.internal.packager;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Source;
import org.gflow.internal.syntax.Sources;

/**
 * A model as read from disk.
 *
 * @param source named without its folder, so that generated code is the same wherever the file lies
 */
public record ModelFile(Path path, Source source) {
  /** One stage of compiling. */
  public interface Stage<T> {
    T apply(Source source) throws IOException;
  }

  public static ModelFile read(Path path) {
    String text = Sources.read(path, path.toString()).text();
    return new ModelFile(path, new Source(FileNames.name(path), text));
  }

  /** The folder that {@code file(...)} paths are relative to. */
  public Path folder() {
    return Objects.requireNonNullElse(path.getParent(), Path.of(""));
  }

  /** The file's name without its extension. */
  public String stem() {
    int dot = source.name().lastIndexOf('.');
    return dot > 0 ? source.name().substring(0, dot) : source.name();
  }

  /** Runs a stage, and reports its mistakes under the whole path, which an editor can follow. */
  public <T> T through(Stage<T> stage) throws IOException {
    try {
      return stage.apply(source);
    } catch (CompileException e) {
      throw new CompileException(new Source(path.toString(), e.source().text()), e.diagnostics());
    }
  }
}
