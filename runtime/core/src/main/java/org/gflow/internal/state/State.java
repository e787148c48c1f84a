package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;

/**
 * The arrays of a run: each field as modes, and each jet at the points. Both advance by the same
 * increments, so neither is ever transformed into the other.
 *
 * <p>An accepted step is added lazily, tile by tile, when the next pass has the tile in cache.
 */
public final class State {
  /** The scratch array that {@link #spread} and {@link #gather} use; callers take higher ones. */
  public static final int OWN_SCRATCH = 0;

  /** Above this many points, an array's memory matters more than its alignment. */
  private static final int LARGE = 1 << 21;

  public final Space space;
  public final Arithmetic math;
  public final Symbols symbols;
  public final Nyquist nyquist;
  public final List<FieldState> fields = new ArrayList<>();
  public final List<JetState> jets = new ArrayList<>();

  /** The volume of the box, which turns a sum over the modes into an integral, and of a cell. */
  public final double volume, cellVolume;

  private final double[] whole;
  private final boolean sharesWhole;
  private double s;
  private boolean pointsBehind;
  private boolean modesBehind;

  public State(Model model, Space space) {
    this.space = space;
    math = space.arithmetic();
    volume = space.grid().volume();
    cellVolume = volume / space.grid().size();
    whole = new double[space.grid().size()];
    sharesWhole = whole.length > LARGE;
    symbols = new Symbols(space);
    nyquist = new Nyquist(this, model.fields().size());
    for (Located<Symbol> multiplier : model.multipliers()) {
      symbols.check(multiplier);
    }
    for (FieldSpec spec : model.fields()) {
      fields.add(new FieldState(fields.size(), spec, space, symbols));
    }
    for (Jet spec : model.bulk().jets()) {
      Span q = jets.isEmpty() && sharesWhole ? new Span(whole, 0) : space.points();
      JetState jet = new JetState(jets.size(), spec, space, symbols, q);
      jets.add(jet);
      fields.get(spec.field()).jets.add(jet);
    }
  }

  /** A channel that no jet uses, and so is free in the middle of a step. */
  public Channel spareChannel(int index, int oddAxes) {
    return space.channel(2 * jets.size() + index, oddAxes);
  }

  /**
   * An array of the grid's size, for use outside the trial increment's lifetime. On a large grid it
   * is the first jet's q, which holds nothing between the adding of one step and the next one's end.
   */
  public double[] wholeArray() {
    if (sharesWhole && pointsBehind) {
      overPoints(List.of(), List.of(), tile -> {});
    }
    return whole;
  }

  /** Makes p + s q the last increment, and φⁿ plus that the state. */
  public void accept(double s) {
    this.s = s;
    eachTrack(Track::swapIncrements);
    pointsBehind = true;
    modesBehind = true;
  }

  /** A pass over the points that sees the accepted state. */
  public void overPoints(List<Channel> received, List<Channel> sent, Consumer<Tile> work) {
    boolean behind = pointsBehind;
    pointsBehind = false;
    space.overPoints(received, sent, tile -> {
      for (int j = 0; behind && j < jets.size(); j++) {
        advance(tile, jets.get(j).points);
      }
      work.accept(tile);
    });
  }

  /** A pass over each field's modes that sees the accepted state. */
  public void overFields(BiConsumer<Tile, FieldState> work) {
    boolean behind = modesBehind;
    modesBehind = false;
    space.overModes(tile -> {
      for (int f = 0; f < fields.size(); f++) {
        if (behind) {
          advance(tile, fields.get(f).modes);
        }
        work.accept(tile, fields.get(f));
      }
    });
  }

  /**
   * Hands over the adding of the accepted step to the modes. If it returns true, the caller's next
   * pass must add {@code previous} + {@link #acceptedS} q to each field.
   */
  public boolean takeOverModes() {
    boolean behind = modesBehind;
    modesBehind = false;
    return behind;
  }

  public double acceptedS() {
    return s;
  }

  /** Brings every array up to the accepted state. */
  public void settle() {
    if (pointsBehind) {
      overPoints(List.of(), List.of(), tile -> {});
    }
    if (modesBehind) {
      overFields((tile, field) -> {});
    }
  }

  /**
   * Moves to φⁿ + p + s q for a while. φⁿ waits in the place of the last increment, which is lost,
   * until {@link #comeBack}.
   */
  public void lookAhead(double s) {
    space.overPoints(tile -> jets.forEach(jet -> writeAhead(tile, jet.points, s)));
    overFields((tile, field) -> writeAhead(tile, field.modes, s));
    eachTrack(Track::swapStates);
  }

  public void comeBack() {
    eachTrack(Track::swapStates);
  }

  public double mean(FieldState field) {
    Track modes = field.modes;
    double mean = modes.now.data[modes.now.offset];
    return modesBehind
        ? mean + (modes.previous.data[modes.previous.offset] + s * modes.q.data[modes.q.offset])
        : mean;
  }

  /** The size of a field about its mean: the root of its variance over the grid. */
  public double deviation(FieldState field) {
    settle();
    Tally tally = space.tally(1);
    space.overModes(tile -> {
      Span copy = tile.scratch(OWN_SCRATCH);
      tile.copy(field.modes.now, copy);
      tile.takeMean(copy);
      tally.add(tile, 0, math.dot(tile, copy, copy));
    });
    return Math.sqrt(tally.sum(0));
  }

  /** Sends each of a field's jets of the given modes toward the points. */
  public void spread(Tile tile, FieldState field, Span modes, boolean onSecond) {
    for (int j = 0; j < field.jets.size(); j++) {
      JetState jet = field.jets.get(j);
      Span values = modes;
      if (jet.table != null) {
        values = tile.scratch(OWN_SCRATCH);
        math.multiply(tile, values, jet.table, modes);
      }
      tile.send(values, onSecond ? jet.second : jet.first);
    }
  }

  /** Computes a jet of φⁿ, or of the last increment, from its field's modes. */
  public void derive(FieldState field, JetState jet, boolean increment) {
    space.overModes(tile -> spread(tile, field, field.modes.of(increment), false));
    space.overPoints(
        List.of(jet.first), List.of(), tile -> tile.receive(jet.first, jet.points.of(increment)));
  }

  /** Finishes F′ = Σ Dᵀ ∂F/∂(Dφ) for a field, from what a pass over the points sent. */
  public void gather(Tile tile, FieldState field, Span into) {
    boolean first = true;
    for (int j = 0; j < field.jets.size(); j++) {
      JetState jet = field.jets.get(j);
      if (!jet.spec.inEnergy()) {
        continue;
      }
      Span part = first ? into : tile.scratch(OWN_SCRATCH);
      tile.receive(jet.first, part);
      if (jet.table != null && first) {
        math.multiply(tile, into, jet.table, part);
      } else if (jet.table != null) {
        math.multiplyAdd(tile, into, jet.table, part);
      } else if (!first) {
        math.combine(tile, into, 1, into, 1, part);
      }
      first = false;
    }
    if (first) {
      tile.fill(into, 0);
    }
  }

  private void advance(Tile tile, Track track) {
    math.advance(tile, track.now, track.previous, track.q, s);
  }

  private void writeAhead(Tile tile, Track track, double s) {
    math.combine(tile, track.previous, 1, track.p, s, track.q);
    math.combine(tile, track.previous, 1, track.previous, 1, track.now);
  }

  private void eachTrack(Consumer<Track> action) {
    for (int f = 0; f < fields.size(); f++) {
      action.accept(fields.get(f).modes);
    }
    for (int j = 0; j < jets.size(); j++) {
      action.accept(jets.get(j).points);
    }
  }
}
