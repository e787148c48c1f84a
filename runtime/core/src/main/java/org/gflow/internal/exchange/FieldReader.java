package org.gflow.internal.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads the files that a model names. A service, so that the core needs no file library. */
public interface FieldReader {
  /**
   * Gives {@code into} each value of an array of the given shape, last axis fastest.
   *
   * @param warnings takes each doubt about how the file is meant, in a text that names the file
   * @throws IOException with a message for the user that names the cause, but not the file
   */
  void read(Path file, int[] shape, GridSink into, Consumer<String> warnings) throws IOException;

  /**
   * The shape for which {@link #read} takes the file's own array, which must have so many axes. It
   * comes from the file's headers and may be huge: the caller sets a limit before it allocates.
   */
  int[] shape(Path file, int axes, Consumer<String> warnings) throws IOException;

  /** The two columns of a table: at least two rows of finite numbers, whose arguments rise. */
  double[][] table(Path file, Consumer<String> warnings) throws IOException;
}
