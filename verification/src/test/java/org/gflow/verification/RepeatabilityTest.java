package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run is the same bits on any number of threads, and across a checkpoint. */
class RepeatabilityTest {
  private static final String MODEL = """
      field u = 0.1 + 0.3 * cos(x) * cos(2*y) + 0.05 * random(-1, 1)
      field v = 0.2 * cos(y)
      energy 0.05 * (|grad(u)|^2 + |grad(v)|^2) + (u^2 - 1)^2/4 + u * v^2/5 + 0.1 * log(1 + |grad(v)|^2)
      mobility u = conserved(1)
      mobility v = 1 + u^2
      param T = 0
      noise u = T
      noise v = T
      run until = 0.04, sav_shift = 100
      """;
  private static final Map<String, String> GRIDS = Map.of(
      "plane", "axis x, y in [0, 2*pi] points 40\n",
      "walls", "axis x, y in [0, 2*pi] points 21 neumann\n",
      "box", "axis x, y in [0, 2*pi] points 10\naxis z in [0, 1] points 6 neumann\n");

  @ParameterizedTest
  @CsvSource({
    "plane, --dt 0.002",
    "walls, --dt 0.002 --scheme cn",
    "box, --dt 0.002 --scheme etdrk4",
    "plane, --tolerance 0.003 --set T=1e-6",
    "walls, --tolerance 0.003 --scheme bdf2 --set T=1e-6",
    "box, --tolerance 0.003 --scheme euler",
    "walls, --dt 0.002 --scheme sav",
    "box, --dt 0.002 --backend portable",
    "plane, --dt 0.002 --stabilize 1e4 --steady 1e-2",
    "walls, --tolerance 0.003 --stabilize 1e4",
    "plane, --dt 0.002 --scheme implicit",
    "box, --tolerance 1e-4 --scheme implicit"
  })
  void threadsAndCheckpointsChangeNoBit(String grid, String flags) throws IOException {
    assertRepeatable(GRIDS.get(grid) + MODEL, flags, 7);
  }

  /** The default changes its scheme after some steps, and its flux later. The grid has work for several threads. */
  @ParameterizedTest
  @ValueSource(ints = {1, 30, 60})
  void norDoTheyAcrossAChangeOfSchemeAndFlux(int steps) throws IOException {
    String model = """
    axis x in [0, 2*pi] points 131
    axis y in [0, 1] points 66 neumann
    field h = 1 + 0.05 * cos(x) + 0.01 * cos(pi*y)
    energy 0.001 * |grad(h)|^2 + 0.001 * h^2 * |grad(h)|^2 + 5 * h^2 + 14 * cos(x) * h
    mobility h = conserved(20 * h^3)
    run until = 0.04, tolerance = 1e-3
    """;
    assertThat(assertRepeatable(model, "", steps).notes()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      --dt 0.002 --scheme cn ; mobility u, v = 1 + t * u^2|constrain mean(u^2)|energy t * u * fourier(1/k, v^2)
      --tolerance 1e-5       ; mobility u, v = conserved(1 + v^2)|mobility u with v = conserved(v)|forcing u = u * diff(v, t)
      --dt 0.002             ; mobility u, v = 1|mobility u with v = 0.5|noise u, v = 1e-4 * (1 + t)
      --tolerance 1e-5       ; mobility u = 1|mobility v = instant|fix v = t + sin(x) on y = 0|energy u^3 on y = 1
      --tolerance 1e-5       ; mobility u, v = 1|constrain u^2 + v^2|constrain mean(v)
      """)
  void norWithAnyOtherPhysics(String flags, String lines) throws IOException {
    String model = """
        axis x in [0, 2*pi] points 20
        axis y in [0, 1] points 12 neumann
        field u = 0.6 + 0.3 * cos(x) * cos(pi*y)
        field v = 0.2 * sin(2*x)
        energy 0.05 * (|grad(u)|^2 + |grad(v)|^2) + u^4/4 + v^2 + u^2 * v
        run until = 0.04
        """;

    assertRepeatable(model + lines.replace('|', '\n'), flags, 3);
  }

  private static Runs.Result assertRepeatable(String model, String flags, int steps)
      throws IOException {
    Runs.Result unbroken = Runs.run(model, flags + " --threads 1");
    Memory stored = new Memory();
    try (Run run = Runs.plan(model, flags + " --threads 3").start()) {
      for (int i = 0; i < steps; i++) {
        run.stepToward(0.04);
      }
      run.save(stored);
    }

    Plan plan = Runs.plan(model, flags + " --threads 2");
    try (Run run = plan.resume(stored)) {
      Runs.Result resumed = Runs.finish(plan, run, List.of(), row -> {});
      assertThat(resumed.rows())
          .isEqualTo(unbroken.rows().subList(steps, unbroken.rows().size()));
      assertThat(resumed.fields()).usingRecursiveComparison().isEqualTo(unbroken.fields());
      assertThat(resumed.notes()).isEqualTo(unbroken.notes());
      assertThat(resumed.transforms()).isEqualTo(unbroken.transforms());
    }
    return unbroken;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plane", "walls", "box"})
  void aCheckpointGoesOnWithTheOtherBackEndAndWithoutItsJets(String grid) throws IOException {
    String model = GRIDS.get(grid) + MODEL;
    Memory stored = new Memory();
    try (Run run = Runs.plan(model, "--dt 0.002 --backend portable").start()) {
      run.stepToward(0.04);
      run.stepToward(0.04);
      run.save(stored);
    }
    assertThat(stored.arrays.keySet().removeIf(name -> name.startsWith("jet"))).isTrue();

    Plan plan = Runs.plan(model, "--dt 0.002");
    try (Run run = plan.resume(stored)) {
      double[] resumed = Runs.finish(plan, run, List.of(), row -> {}).field();
      assertThat(Runs.distance(resumed, Runs.run(model, "--dt 0.002").field())).isLessThan(1e-12);
    }
  }

  private static final class Memory implements StateSink, StateSource {
    final Map<String, double[]> arrays = new HashMap<>();

    @Override
    public void put(String name, GridValues values) {
      double[] copy = new double[Math.toIntExact(values.size())];
      values.copy(0, copy, copy.length);
      arrays.put(name, copy);
    }

    @Override
    public boolean has(String name) {
      return arrays.containsKey(name);
    }

    @Override
    public int length(String name) {
      return has(name) ? arrays.get(name).length : 0;
    }

    @Override
    public void get(String name, long size, GridSink into) {
      into.put(0, arrays.get(name), 0, Math.toIntExact(size));
    }
  }
}
