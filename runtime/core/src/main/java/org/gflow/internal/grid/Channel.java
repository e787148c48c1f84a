package org.gflow.internal.grid;

import java.util.Collection;
import org.gflow.internal.model.Span;

/**
 * A field halfway between its points and its modes, on loan. One pass sends to it, and a later pass
 * over the other side receives from it; any other order fails at once.
 */
public final class Channel implements Loan {
  /** Where the contents came from. */
  enum Origin {
    NOWHERE,
    POINTS,
    MODES
  }

  /**
   * Bit i is set if the field is an odd derivative along axis i. Between walls its basis is then
   * −sin in place of cos. An odd number of periodic axes multiplies the basis by i.
   */
  final int oddAxes;

  final Lease buffer;

  /** By tile of modes. */
  final NyquistTurns[] turns;

  private final Collection<Channel> open;
  private Origin holds = Origin.NOWHERE;
  private Origin sentFrom = Origin.NOWHERE;
  private boolean sent;
  private boolean awaitsPoints;

  Channel(Lease buffer, int oddAxes, NyquistTurns[] turns, Collection<Channel> open) {
    this.buffer = buffer;
    this.oddAxes = oddAxes;
    this.turns = turns;
    this.open = open;
  }

  /** Its contents, for the ranks to swap as {@link Slots} describes. */
  public Span contents() {
    return buffer;
  }

  /** Whether this rank's modes have sent something that is still to be swapped. */
  public boolean awaitsPoints() {
    return awaitsPoints;
  }

  /** Notes that it has been. A rank without modes learns only now that they were sent. */
  public void noteArrivalAtPoints() {
    awaitsPoints = false;
    holds = Origin.MODES;
    sentFrom = Origin.MODES;
  }

  void noteSending(Origin side) {
    if (!sent) {
      sentFrom = side;
      sent = true;
    }
  }

  void requireFrom(Origin side) {
    if (holds != side) {
      throw new IllegalStateException("the channel holds values from " + holds + ", not " + side);
    }
  }

  /** Returns whether the pass began a transform on this channel. */
  boolean endPass() {
    boolean began = sent;
    awaitsPoints = began ? sentFrom == Origin.MODES : awaitsPoints;
    sent = false;
    holds = sentFrom;
    return began;
  }

  @Override
  public void close() {
    open.remove(this);
    holds = Origin.NOWHERE;
    buffer.close();
  }
}
