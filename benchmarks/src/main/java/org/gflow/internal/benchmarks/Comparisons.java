package org.gflow.internal.benchmarks;

import static org.gflow.internal.benchmarks.Contenders.bareJvm;
import static org.gflow.internal.benchmarks.Contenders.fftw;
import static org.gflow.internal.benchmarks.Contenders.fftwOnRanks;
import static org.gflow.internal.benchmarks.Contenders.gflow;
import static org.gflow.internal.benchmarks.Contenders.iterationsAStep;
import static org.gflow.internal.benchmarks.Contenders.largestProcess;
import static org.gflow.internal.benchmarks.Contenders.memory;
import static org.gflow.internal.benchmarks.Contenders.numpy;
import static org.gflow.internal.benchmarks.Contenders.onRanks;
import static org.gflow.internal.benchmarks.Contenders.oneStep;
import static org.gflow.internal.benchmarks.Contenders.scipy;
import static org.gflow.internal.benchmarks.Contenders.toAnswer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints the table of docs/performance.md. The variable ROUNDS sets how often each pair runs. */
public final class Comparisons {
  private static final double NONE = Double.NaN;

  /** A grid, and the steps that take the C baseline about five seconds on one thread. */
  private record Size(int points, int dimensions, int steps) {
    Contender ours(String family, int threads, String... flags) {
      return gflow(family + dimensions + "d", points, steps, threads, flags);
    }

    double work() {
      double size = Math.pow(points, dimensions);
      return size * Math.log(size) / Math.log(2) / 1e6;
    }

    @Override
    public String toString() {
      return points + "^" + dimensions;
    }
  }

  private static final Size SMALL = new Size(256, 2, 10_000);
  private static final Size BOX = new Size(128, 3, 150);

  private Comparisons() {}

  public static void main(String[] words) throws InterruptedException {
    int rounds = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "3"));
    boolean failed = false;
    System.out.println(Comparison.HEADER);
    for (Comparison comparison : all()) {
      try {
        if (words.length == 0 || Arrays.stream(words).anyMatch(comparison.name()::contains)) {
          System.out.println(comparison.run(rounds));
        }
      } catch (IOException failure) {
        System.err.println("error: " + comparison.name() + ": " + failure.getMessage());
        failed = true;
      }
    }
    System.exit(failed ? 1 : 0);
  }

  private static List<Comparison> all() {
    List<Comparison> all = new ArrayList<>(toAnAnswer());
    all.addAll(onMpi());
    for (Size size : List.of(SMALL, new Size(1024, 2, 300), BOX)) {
      all.add(againstC(size, 1, 0.85));
      all.add(againstC(size, 2, 0.85));
    }
    for (Size size :
        List.of(new Size(200, 2, 15_000), new Size(384, 2, 4000), new Size(96, 3, 350))) {
      all.add(againstC(size, 1, 1.3));
    }
    all.add(new Comparison(
        "short run, 256^2 for 1000 steps, over C",
        NONE,
        gflow("ch2d", 256, 1000, 1),
        fftw(256, 2, 1000, 1)));
    all.add(
        new Comparison("256^2 over NumPy", NONE, gflow("ch2d", 256, 3000, 1), numpy(256, 2, 3000)));
    all.add(new Comparison(
        "vector over portable, 256^2",
        0.5,
        gflow("ch2d", 256, 3000, 1),
        gflow("ch2d", 256, 3000, 1, "--backend", "portable")));
    for (Size size : List.of(SMALL, BOX)) {
      all.add(new Comparison(
          "walls over periodic, " + size, 1.4, size.ours("walls", 1).per(1), size.ours("ch", 1)));
    }
    Contender plain = SMALL.ours("ch", 1);
    all.add(new Comparison(
        "auto over a fixed S, 256^2",
        1.15,
        SMALL.ours("ch", 1, "--stabilize", "auto").per(1),
        plain));
    all.add(new Comparison(
        "two monitors over a plain step",
        1.15,
        gflow("monitors", 256, SMALL.steps(), 1).per(1),
        plain));
    all.add(new Comparison(
        "forcing over a plain step",
        1.35,
        gflow("forced", 256, SMALL.steps(), 1).per(1),
        plain));
    all.add(new Comparison(
        "noise over a plain step", 1.6, gflow("noisy", 256, SMALL.steps(), 1).per(1), plain));
    all.add(new Comparison(
        "an integral constraint over a plain step",
        1.6,
        gflow("constrained", 256, 5000, 1).per(1),
        plain));
    all.add(new Comparison(
        "Khachaturyan's term over Cahn-Hilliard, each transform",
        1.3,
        gflow("misfit", 256, 3000, 1).per(7),
        plain.per(3)));
    for (String model : List.of("copolymer", "film")) {
      all.add(new Comparison(
          model + " over Cahn-Hilliard, each transform",
          1.5,
          gflow(model, 256, 5000, 1).per(6),
          plain.per(3)));
    }
    Size large = new Size(256, 3, 15);
    Size little = new Size(64, 3, 1500);
    all.add(new Comparison(
        "256^3 over 64^3, ns for each N log N",
        2,
        large.ours("ch", 1).per(large.work()),
        little.ours("ch", 1).per(little.work())));
    Contender point = () -> new Contender.Measure(1, NONE);

    all.add(new Comparison("memory at 256^3, doubles a point", 14, memory("ch3d", 256, 3), point));
    all.add(new Comparison(
        "memory with adaptive steps", 14, memory("ch3d", 256, 3, "--tolerance", "0.1"), point));
    all.add(new Comparison(
        "memory of implicit, 160^3",
        32,
        memory("ch3d", 160, 300, "--scheme", "implicit", "--dt", "1e-3", "--tolerance", "0.01"),
        point));
    all.add(new Comparison(
        "memory with the local flux, 128^3",
        NONE,
        memory("varying3d", 128, 100, "--flux", "local", "--dt", "1e-4", "--tolerance", "0.01"),
        point));
    for (int side : new int[] {32, 256}) {
      all.add(new Comparison(
          "start-up, cached, " + side + "^2, over a bare JVM", 8, oneStep(side, false), bareJvm()));
      all.add(new Comparison(
          "start-up, edited, " + side + "^2, over a bare JVM", 30, oneStep(side, true), bareJvm()));
    }
    return all;
  }

  /** In seconds. */
  private static List<Comparison> toAnAnswer() {
    Contender stepsOfC = fftw(128, 2, 20_000, 1);
    return List.of(
        new Comparison(
            "to the answer: PFHub 1a, implicit, over 20,000 steps of C",
            1,
            toAnswer("coarsening", 19.0771, "--scheme", "implicit"),
            stepsOfC.per(1e3 / 20_000)),
        new Comparison(
            "to the answer: PFHub 1a, default, over 30,000 steps of C",
            1,
            toAnswer("coarsening", 19.0771),
            stepsOfC.per(1e3 / 30_000)),
        new Comparison(
            "to the answer: dewetting over SciPy's BDF",
            1,
            toAnswer("drop", -8.526556),
            scipy("dewetting_scipy.py")),
        new Comparison(
            "to the answer: iterations a step, 256^2 over 64^2",
            2,
            iterationsAStep("ripple", 256),
            iterationsAStep("ripple", 64)));
  }

  private static List<Comparison> onMpi() {
    List<Comparison> all = new ArrayList<>();
    for (Size size : List.of(new Size(128, 3, 300), new Size(256, 3, 40))) {
      Contender ours = onRanks(2, "ch3d", size.points(), size.steps());
      all.add(new Comparison(size + ", two ranks over two threads", 1.3, ours, size.ours("ch", 2)));
      all.add(new Comparison(
          size + ", two ranks over C's two", 1, ours, fftwOnRanks(2, size.points(), size.steps())));
    }
    all.add(new Comparison(
        "256^3, MB of the largest of four ranks over one process",
        0.35,
        largestProcess(4, "ch3d", 256, 3),
        largestProcess(1, "ch3d", 256, 3)));
    return all;
  }

  private static Comparison againstC(Size alone, int threads, double target) {
    Size size = new Size(alone.points(), alone.dimensions(), alone.steps() * threads);
    return new Comparison(
        size + " over C, " + threads + (threads == 1 ? " thread" : " threads"),
        target,
        size.ours("ch", threads),
        fftw(size.points(), size.dimensions(), size.steps(), threads));
  }
}
