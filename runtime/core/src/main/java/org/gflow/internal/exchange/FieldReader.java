package org.gflow.internal.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads the files of {@code file(...)}. A service, so that the core needs no file library. */
public interface FieldReader {
  /**
   * Gives {@code into} each value of an array of the given shape, last axis fastest.
   *
   * @param warnings takes each doubt about how the file is meant, in a text that names the file
   * @throws IOException with a message for the user that names the cause, but not the file
   */
  void read(Path file, int[] shape, GridSink into, Consumer<String> warnings) throws IOException;
}
