package org.gflow.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClockTest {
  private static List<Double> steps(double target, double h) {
    Clock clock = new Clock();
    List<Double> steps = new ArrayList<>();
    while (clock.time() < target) {
      steps.add(clock.stepToward(target, h));
      clock.advance(target, steps.get(steps.size() - 1));
    }
    assertThat(clock.time()).isEqualTo(target);
    return steps;
  }

  @Test
  void aThousandEqualStepsEndExactly() {
    assertThat(steps(1, 0.001)).hasSize(1000).containsOnly(0.001);
  }

  @Test
  void aSliverIsSharedByTheLastTwoSteps() {
    assertThat(steps(2.25, 1)).containsExactly(1.0, 0.625, 0.625);
  }
}
