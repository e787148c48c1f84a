package org.gflow.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.gflow.Flux;
import org.gflow.Scheme;
import org.gflow.internal.control.PowerSpectrum;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;

/** A model on a grid, stepping in time. One thread uses it at a time. */
public interface Run extends AutoCloseable {
  /** The columns of history.csv that follow {@code kind}. */
  List<String> columns();

  /** The latest accepted step, or the initial state. */
  Row last();

  /**
   * Takes one accepted step that does not pass {@code target}, and lands on it exactly in the end.
   *
   * @throws org.gflow.RunException if no step is possible; the state is still that of {@link #last}
   */
  Row stepToward(double target);

  /** The number of steps that were tried and not accepted. */
  long rejected();

  /** The transforms of a whole field that the steps have taken. */
  long transforms();

  /** The iterations of all solves so far. */
  long iterations();

  /** The scheme in force. */
  Scheme scheme();

  /** The flux in force: spectral or local. */
  Flux flux();

  /** The lines that have told of a change of scheme or flux. */
  List<String> notes();

  /** Whether the last step met the {@code steady} setting. */
  boolean isSteady();

  /** Whether fixed steps have fallen far behind the true flow, which a warning has then said. */
  boolean isHeldBack();

  /** The warnings so far, with those from before a checkpoint. Each may have lines of hints. */
  List<String> warnings();

  /** The names of the fields, then those of the {@code show} fields. */
  List<String> outputs();

  /** One of the {@link #outputs} at the present state. Close it before the next step. */
  GridValues open(int output);

  /** Copies one of the {@link #outputs} into an array of the grid's size. */
  default void read(int output, double[] into) {
    try (GridValues values = open(output)) {
      values.copy(0, into, into.length);
    }
  }

  /** The number of {@link #outputs} that are fields. */
  int fields();

  /** Whether the model starts a field from random values or a {@code file}, which another grid cannot repeat. */
  boolean isStartTiedToGrid(int field);

  /** The radial power spectrum of a field at the present state. */
  PowerSpectrum spectrum(int field);

  /** That of any values on the run's grid, which the source puts in the sink. */
  PowerSpectrum spectrumOf(Consumer<GridSink> source);

  /** Warns, once in a run, if the grid is too coarse for the present state. */
  void checkResolution();

  /** Writes all that is needed to go on bit for bit. */
  void save(StateSink sink) throws IOException;

  /** Stops the run's threads. */
  @Override
  void close();
}
