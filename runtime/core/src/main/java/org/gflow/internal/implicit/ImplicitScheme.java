package org.gflow.internal.implicit;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Fault;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.StepParts;
import org.gflow.internal.step.Trial;
import org.gflow.internal.step.Verdict;

/** Backward differences, fully implicit: a d + Σ known_j d_j = −G(φⁿ + d) μ(φⁿ + d) + f. */
public final class ImplicitScheme implements Integrator {
  /** A mobility that varies more than this many times over has its field kept at the points. */
  public static final double WIDE = 100;

  private static final String STORED = "implicit",
      HOMES = "implicit at points",
      POSITIVE = "implicit positive";
  private static final int FIXED_ORDER = 2;
  private static final NonlinearSolve.Goal FIXED_GOAL = new NonlinearSolve.Goal(1e-10, 1e-7, 100);

  /** A field without a size of its own yet is solved to this share of the error that its increment allows. */
  private static final double OF_STEP = 0.01;

  private static final int MOST_ITERATIONS = 50;

  /** After a solve with so many iterations the step does not grow, since a longer one would fail. */
  private static final int HARD = MOST_ITERATIONS * 3 / 5;

  /** The rates of a start with constraints are those of a step over this share of the run. */
  private static final double GLIMPSE = 1e-9;

  /** Where F″ and L do not tell the fastest growth, it is taken to be this many times 1/until at least. */
  private static final double UNKNOWN_GROWTH = 100;

  /**
   * A long implicit step damps a disturbance that should grow. So a step is at most this share of the time so far, or
   * else short enough for the fastest growth: whatever it damps has had time to grow from round-off.
   */
  private static final double OF_TIME = 0.05;

  private final Settings settings;
  private final StepParts parts;
  private final Supplier<List<FieldSize>> sizes;
  private final HomeChoice homeChoice;
  private final KeptMultipliers multipliers;
  private final Homes homes;
  private final Map<FieldOperators, Stencils> stencils = new HashMap<>();
  private final PastSteps past;
  private final OrderChoice choice = new OrderChoice();

  /** The increments of the latest attempt, until they are history; and its step. */
  private List<Lease> latest = List.of();

  private double latestStep;
  private int iterations;
  private double growthRate;

  /** {@code sizes} gives those of the present state, and {@code notes} is told when the flux changes. */
  public ImplicitScheme(
      Settings settings, StepParts parts, Supplier<List<FieldSize>> sizes, Consumer<String> notes) {
    this.settings = settings;
    this.parts = parts;
    this.sizes = sizes;
    homes = new Homes(parts.model);
    homeChoice = new HomeChoice(settings, parts, homes, notes);
    multipliers = new KeptMultipliers(parts);
    past = new PastSteps(homes, settings.tolerance() == null ? FIXED_ORDER : OrderChoice.HIGHEST);
  }

  /** Whether some field's flux is local. */
  public boolean hasLocalFlux() {
    return stencils.values().stream().anyMatch(own -> own.flux != null);
  }

  @Override
  public boolean prepare(Accepted now, double time) {
    Set<FieldOperators> moving =
        homeChoice.moving(now, time, iterations > HARD || choice.wary != 0);
    if (moving.isEmpty()) {
      return false;
    }
    release();
    parts.model.nyquist.readmit(now);
    moving.forEach(field -> keepAtPoints(field, Positivity.restsOnMobility(now, field)));
    return true;
  }

  @Override
  public OptionalDouble dissipation(Accepted now) {
    boolean held = !parts.constraints.all.isEmpty();
    if (!hasLocalFlux() && parts.constraints.all.size() == parts.constraints.integrals.length) {
      return OptionalDouble.empty();
    }
    try (Loans loans = new Loans()) {
      StepEquations step = loans.keep(new StepEquations(
          parts, homes, stencils, now, homes.lease(loans), multipliers.begin(), sizes.get()));
      Homes.Writer zero = (tile, field, into) -> tile.fill(into, 0);
      step.setKnown(zero, 0);
      step.guess(zero);
      if (!held) {
        step.evaluate(1);
        step.correct(1, homes.lease(loans));
      } else if (loans
              .keep(new NonlinearSolve(step, homes, sizes.get(), parts))
              .solve(
                  1 / (GLIMPSE * settings.horizon()),
                  new NonlinearSolve.Goal(0, 1e-4, MOST_ITERATIONS),
                  false)
          == null) {
        multipliers.accept();
      } else {
        return OptionalDouble.empty();
      }
      return OptionalDouble.of(step.dissipation());
    }
  }

  @Override
  public double longestStep(double time) {
    return settings.tolerance() == null
        ? Double.POSITIVE_INFINITY
        : Math.max(settings.dtMin(), Math.max(OF_TIME * time, 1 / growthRate));
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt) {
    try (Work work = new Work(now, attempt, FIXED_GOAL)) {
      return work.step.trial(work.fromHistory(past.count() == 0 ? 1 : FIXED_ORDER));
    }
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt, Comparison comparison) {
    double tolerance = Objects.requireNonNull(settings.tolerance());
    try (Work work = new Work(
        now, attempt, new NonlinearSolve.Goal(tolerance, OF_STEP * tolerance, MOST_ITERATIONS))) {
      boolean first = past.count() == 0;
      Trial trial = work.step.trial(first ? work.inHalves() : work.fromHistory(choice.order));
      if (trial.verdict().isFinite()) {
        int order = choice.order;
        List<double[]> tails = parts.model.fields.stream()
            .map(field -> homes.isAtPoints(field)
                ? TailGrowth.errors(parts.mobilities, now, trial.increment(), field)
                : new double[OrderChoice.HIGHEST + 1])
            .toList();
        IntFunction<List<Miss>> missesAt = k -> amended(
            first ? work.missesOfHalves : past.misses(latest, attempt.h(), k),
            tails,
            work.present,
            k);
        List<Miss> misses = missesAt.apply(order);
        comparison.estimate(trial, misses);
        if (trial.verdict().fault() == null) {
          choice.consider(
              k -> comparison.weigh(k == order ? misses : missesAt.apply(k)), past.count());
        }
      }
      if (trial.verdict().fault() != null) {
        choice.retreat();
      }
      return trial;
    }
  }

  @Override
  public double stepFactor(double errorFactor) {
    return choice.factor();
  }

  @Override
  public double mostGrowth(double usual) {
    return iterations > HARD ? 1 : choice.mostGrowth();
  }

  @Override
  public String accept(Verdict verdict, double time) {
    past.add(latest, latestStep);
    latest = List.of();
    choice.accept();
    multipliers.accept();
    return verdict.kind();
  }

  /** Gives the history back, for a run that goes on without it. */
  public void release() {
    past.keep(0);
    latest.forEach(Lease::close);
    latest = List.of();
    choice.restart();
  }

  public void save(StateSink sink) throws IOException {
    sink.put(
        STORED, new double[] {choice.order, choice.taken, choice.wary, growthRate, iterations});
    sink.put(
        HOMES,
        parts.model.fields.stream()
            .mapToDouble(field -> homes.isAtPoints(field) ? 1 : 0)
            .toArray());
    sink.put(
        POSITIVE,
        parts.model.fields.stream()
            .map(stencils::get)
            .mapToDouble(own -> own != null && own.positive ? 1 : 0)
            .toArray());
    past.save(sink);
    multipliers.save(sink);
  }

  public void restore(StateSource source) throws IOException {
    double[] atPoints = new double[parts.model.fields.size()];
    double[] positive = new double[atPoints.length];
    source.getIfPresent(HOMES, atPoints);
    source.getIfPresent(POSITIVE, positive);
    parts.model.fields.stream()
        .filter(field -> atPoints[field.index] != 0)
        .forEach(field -> keepAtPoints(field, positive[field.index] != 0));
    past.restore(source);
    multipliers.restore(source);
    double[] stored = new double[5];
    source.getIfPresent(STORED, stored);
    choice.order = (int) Math.max(1, Math.min(stored[0], past.count()));
    choice.taken = (int) stored[1];
    choice.wary = (int) stored[2];
    growthRate = stored[3];
    iterations = (int) stored[4];
  }

  /** An instant field has no error of its own, and a growing tail has more than its norm shows. */
  private List<Miss> amended(
      List<Miss> misses, List<double[]> tails, List<FieldSize> present, int order) {
    return parts.model.fields.stream()
        .map(field -> {
          Miss miss = misses.get(field.index);
          return field.spec.instant()
              ? new Miss(0, 0)
              : new Miss(
                  Math.max(
                      miss.aboutMean() - present.get(field.index).noise(),
                      tails.get(field.index)[order]),
                  miss.ofMean());
        })
        .toList();
  }

  private void keepAtPoints(FieldOperators field, boolean positive) {
    homes.moveToPoints(field);
    stencils.put(field, new Stencils(parts, field, positive));
  }

  /** The solves of one attempt. */
  private final class Work implements Loan {
    final StepEquations step;
    final List<FieldSize> present;
    List<Miss> missesOfHalves = List.of();
    private final Attempt attempt;
    private final NonlinearSolve.Goal goal;
    private final NonlinearSolve solve;

    Work(Accepted now, Attempt attempt, NonlinearSolve.Goal goal) {
      this.attempt = attempt;
      this.goal = goal;
      if (attempt.w() == 0) {
        release();
      }
      latest = latest.isEmpty() ? homes.lease(new Loans()) : latest;
      latestStep = attempt.h();
      present = sizes.get();
      step = new StepEquations(parts, homes, stencils, now, latest, multipliers.begin(), present);
      solve = new NonlinearSolve(step, homes, present, parts);
    }

    Verdict fromHistory(int order) {
      BdfWeights weights = past.weights(attempt.h());
      double[] known = weights.known(order);
      double[] predictor = weights.predictor(Math.min(order, past.count()));
      step.setKnown(
          (tile, field, into) -> past.mix(tile, field, into, known), attempt.time() + attempt.h());
      step.guess((tile, field, into) -> past.mix(tile, field, into, predictor));
      return finish(weights.rate(order));
    }

    /** Without history, two half steps of backward Euler, and a whole one to compare them with. */
    Verdict inHalves() {
      Arithmetic math = parts.model.math;
      double h = attempt.h();
      Homes.Writer zero = (tile, field, into) -> tile.fill(into, 0);
      try (Loans loans = new Loans()) {
        List<Lease> half = homes.lease(loans);
        List<Lease> whole = homes.lease(loans);
        step.guess(zero);
        for (int halves = 1; halves <= 2; halves++) {
          step.setKnown(zero, attempt.time() + halves * h / 2);
          Fault fault = solve.solve(2 / (halves * h), goal, true);
          if (fault != null) {
            return Verdict.failed(fault);
          }
          // The second half would keep what mass the first has lost.
          if (halves == 1 && !step.place(2 / h)) {
            return Verdict.failed(Fault.UNMET);
          }
          List<Lease> result = halves == 1 ? half : whole;
          homes.over((tile, field) -> tile.copy(latest.get(field.index), result.get(field.index)));
        }
        step.setKnown(
            (tile, field, into) -> math.scale(tile, into, -2 / h, half.get(field.index)),
            attempt.time() + h);
        Verdict verdict = finish(2 / h);
        missesOfHalves = homes.misses(
            1,
            (tile, field, gap) ->
                math.combine(tile, gap, 1, latest.get(field.index), -1, whole.get(field.index)));
        return verdict;
      }
    }

    @Override
    public void close() {
      solve.close();
      step.close();
    }

    private Verdict finish(double a) {
      Fault fault = solve.solve(a, goal, past.count() == 0);
      iterations = solve.iterations();
      if (fault != null) {
        return Verdict.failed(fault);
      }
      growthRate = Math.max(
          step.growthRate(), parts.model.isPlain() ? 0 : UNKNOWN_GROWTH / settings.horizon());
      Verdict verdict = step.conclude(a);
      if (verdict.fault() == Fault.RISING) {
        // At rest the predictor extrapolates the errors of earlier solves, and so leads uphill.
        step.guess((tile, field, into) -> tile.fill(into, 0));
        verdict = again(a, goal);
      }
      return verdict.fault() == Fault.RISING ? again(a, goal.tightened()) : verdict;
    }

    private Verdict again(double a, NonlinearSolve.Goal aim) {
      Fault fault = solve.solve(a, aim, false);
      return fault == null ? step.conclude(a) : Verdict.failed(fault);
    }
  }
}
