package org.gflow.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Spaces;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The accepted state and its trial increments, on one uniform field that is its own jet. */
class AcceptedTest {
  private final Space space = Spaces.of(2, 10, 9);
  private final Discretization model = new Discretization(oneField(), space, 1);
  private final FieldOperators field = model.fields.get(0);
  private final Accepted now = uniform(1);

  @AfterEach
  void stopThreads() {
    space.close();
  }

  @Test
  void aTrialThatIsClosedHasChangedNothing() {
    now.accept(increment(now, 2, 10), 0.1);
    increment(now, 50, 60).close();

    assertState(now, 4, 3);
  }

  @Test
  void everyWayOfReadingSeesEachAcceptedStepOnce() {
    now.accept(increment(now, 2, 10), 0.1);
    assertThat(now.means()[0]).isCloseTo(4, within(1e-14));
    space.overPoints(tile -> {
      Span values = now.jet(tile, 0);
      assertThat(values.data[values.offset + tile.at]).isCloseTo(4, within(1e-14));
    });
    now.accept(increment(now, 1, 10), -0.2);
    now.accept(increment(now, 5, 10), 0);

    assertState(now, 8, 5);
  }

  @Test
  void lookingAheadKeepsTheStateAndItsHistory() {
    now.accept(increment(now, 2, 10), 0.1);

    try (Accepted ahead = now.after(increment(now, 1, 10), 0.5)) {
      assertThat(ahead.means()[0]).isCloseTo(10, within(1e-14));
      assertThat(ahead.hasHistory()).isFalse();
      increment(ahead, 7, 7).close();
    }

    assertState(now, 4, 3);
  }

  @Test
  void anIncrementIsTakenOnceAndOnlyByItsOwnState() {
    Increment increment = increment(now, 2, 10);
    assertThatThrownBy(() -> uniform(0).accept(increment, 0)).hasMessageContaining("of this state");
    assertThatThrownBy(() -> now.accept(now.newIncrement(), 0))
        .hasMessageContaining("whole increment");

    now.accept(increment, 0);
    increment.close();

    assertThatThrownBy(() -> increment.p(field)).hasMessageContaining("accepted or closed");
    assertState(now, 3, 2);
  }

  @Test
  void steppingNeedsFourArraysOfPointsAndNoMore() {
    for (int step = 0; step < 5; step++) {
      now.accept(increment(now, 1, 1), 0);
      increment(now, 1, 1).close();
    }

    assertThat(space.trim(2)).isFalse();
    assertThat(space.trim(1)).isTrue();
  }

  private void assertState(Accepted state, double value, double lastStep) {
    for (boolean increment : new boolean[] {false, true}) {
      double expected = increment ? lastStep : value;
      assertThat(Spaces.toArray(state.read(field, increment))[0])
          .isCloseTo(expected, within(1e-13));
      assertThat(Arrays.stream(Spaces.toArray(state.read(model.jets.get(0), increment))))
          .allSatisfy(each -> assertThat(each).isCloseTo(expected, within(1e-13)));
    }
  }

  private Accepted uniform(double value) {
    Lease modes = space.leaseModes();
    space.overModes(tile -> setMean(tile, modes, value));
    return new Accepted(
        model, List.of(modes), List.of(Jets.derive(model, model.jets.get(0), tile -> modes)));
  }

  private Increment increment(Accepted state, double p, double q) {
    try (JetChannels ofP = new JetChannels(model);
        JetChannels ofQ = new JetChannels(model)) {
      Increment increment = state.solve(any -> false, (tile, own, backlog, into) -> {
        setMean(tile, into.p(own), p);
        setMean(tile, into.q(own), q);
        ofP.spread(tile, own, into.p(own));
        ofQ.spread(tile, own, into.q(own));
      });
      increment.receive(ofP, ofQ, List.of(), tile -> {});
      return increment;
    }
  }

  private static void setMean(Modes tile, Span modes, double mean) {
    tile.fill(modes, 0);
    tile.visit((mode, position) ->
        modes.data[modes.offset + position] = mode[0] == 0 && mode[1] == 0 ? mean : 0);
  }

  private static Model oneField() {
    Place place = new Place("", "", "");
    Symbol one = (kx, ky, kz) -> 1;
    FieldSpec u = new FieldSpec(
        "u",
        null,
        new Located<>(one, place),
        new Mobility(one, Mobility.NONE, Mobility.NONE, null, place),
        null,
        null,
        null,
        null);
    Loops loops = answering(Loops.class, Map.of());
    PointwiseTerms terms = answering(
        PointwiseTerms.class,
        Map.of("jets", List.of(new Jet("u", 0, Operator.IDENTITY, true)), "loops", loops));
    return answering(Model.class, Map.of("fields", List.of(u), "terms", terms));
  }

  /** All other answers are empty, 0 or null. */
  private static <T> T answering(Class<T> type, Map<String, Object> answers) {
    Map<Class<?>, Object> blanks = Map.of(List.class, List.of(), int.class, 0);
    return type.cast(Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (self, method, arguments) ->
            answers.getOrDefault(method.getName(), blanks.get(method.getReturnType()))));
  }
}
