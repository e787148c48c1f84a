package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.Summary;
import org.gflow.internal.slurm.SbatchOptions;
import org.gflow.internal.slurm.SlurmCommands;
import org.gflow.internal.slurm.Submissions;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.study.StudyFlags;
import org.gflow.internal.sweep.Result.Status;
import org.jspecify.annotations.Nullable;

/** Checks the command line, has the missing runs made here or by Slurm, and collects the results. */
public final class SweepCommand implements Command {
  private static final int MOST_JOBS = 1024;
  private static final int MOST_REASONS_SHOWN = 3;

  private static final Flag VARY = new Flag(
      "--vary",
      Form.TEXT,
      "NAME=VALUES",
      "A parameter or run key, with values such as 1,2.5 or 1..8 or 0..1:0.25; may be repeated");
  private static final Flag JOBS =
      new Flag("--jobs", Form.COUNT, "N", "The most runs at once (default: one for each core)");
  private static final Flag PLOT = new Flag(
      "--plot", Form.TEXT, "COLUMN", "The column of history.csv to plot (default: energy)");
  private static final Flag AGAINST = new Flag(
      "--against",
      Form.TEXT,
      "NAME",
      "A varied name, or time (default: the first varied number other than seed)");
  private static final Flag SLURM = new Flag(
      "--slurm", Form.TRUTH, "", "Submit the runs as a Slurm job array, and wait for them");
  private static final Flag SBATCH = new Flag(
      "--sbatch",
      Form.OPTIONS,
      "OPTIONS",
      "Options for sbatch, as in --sbatch=--time=2:00:00; may be repeated");
  private static final Flag NO_WAIT = new Flag(
      "--no-wait",
      Form.TRUTH,
      "",
      "With --slurm: collect what has ended, submit the rest, and return");

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "sweep",
        Operand.MODEL,
        "Runs each combination of values, and writes one table and one plot.\n"
            + "Given again, it does only what is missing; with a later --until, it extends the runs.",
        StudyFlags.after(
            List.of(VARY, JOBS, PLOT, AGAINST, SLURM, SBATCH, NO_WAIT),
            Map.of(
                Flag.OUT,
                "The sweep's folder (default: the one under out/ that holds it, or a new one)",
                Flag.THREADS,
                "The threads of each run; with --slurm, the CPUs of each task",
                Flag.OVERWRITE,
                "Remove the runs in the sweep's folder first"),
            Set.of(Flag.RESUME)));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    RunFlags flags = RunFlags.of(arguments);
    boolean slurm = arguments.has(SLURM);
    Integer jobs = arguments.has(JOBS) ? Integer.valueOf(arguments.text(JOBS, "")) : null;
    String column = arguments.text(PLOT, "energy");
    check(arguments, jobs);
    SbatchOptions options = SbatchOptions.of(arguments.all(SBATCH), flags.options().threads, jobs);
    SweepDesign sweep = SweepDesign.of(Models.named(arguments), flags, arguments.all(VARY));
    long memory = slurm ? Long.MAX_VALUE : Runtime.getRuntime().maxMemory();
    SweepPlot plot =
        SweepPlot.of(sweep, sweep.anyPlan(memory).model(), column, arguments.text(AGAINST));
    if (slurm) {
      SlurmCommands.requireSbatch();
    }
    Consumer<String> progress = flags.has(Flag.QUIET) ? line -> {} : System.err::println;
    try (SweepFolder folder =
            SweepFolder.open(sweep, flags.text(Flag.OUT), flags.has(Flag.OVERWRITE));
        Interruption interruption = new Interruption()) {
      List<Combination> all = sweep.combinations();
      List<Combination> missing = folder.missing(all);
      progress.accept(sweep.definition().name() + ": " + missing.size() + " of " + all.size()
          + " runs to do, in " + folder.path());
      folder.extension(missing).ifPresent(progress);
      ClusterRuns cluster = new ClusterRuns(sweep, folder, progress);
      if (!missing.isEmpty() && slurm) {
        cluster.submit(missing, options);
        if (!arguments.has(NO_WAIT)) {
          cluster.await(missing, interruption);
        }
      } else if (!missing.isEmpty()) {
        new Submissions(folder.path()).requireNoneQueued();
        new LocalRuns(sweep, folder, interruption, progress, memory).run(missing, jobs);
      }
      List<Result> results = new ArrayList<>();
      for (Combination combination : all) {
        results.add(slurm ? cluster.result(combination) : folder.result(combination));
      }
      SweepTable table = new SweepTable(sweep, results);
      folder.write(SweepFolder.TABLE, table.csv().getBytes(StandardCharsets.UTF_8));
      folder.write(SweepFolder.PLOT, plot.png(results));
      System.out.print(table.text(column));
      System.out.flush();
      return conclude(results, folder.path(), progress);
    }
  }

  private static void check(Arguments arguments, @Nullable Integer jobs) {
    if (!arguments.has(VARY)) {
      throw Refusal.of("`sweep` needs --vary", "write, say, --vary seed=1..8");
    }
    boolean noWait = arguments.has(NO_WAIT);
    if (!arguments.has(SLURM) && (noWait || arguments.has(SBATCH))) {
      throw Refusal.of(
          (noWait ? "--no-wait" : "--sbatch") + " needs --slurm",
          "add --slurm to run on the cluster");
    }
    if (jobs != null && (jobs < 1 || jobs > MOST_JOBS)) {
      throw Refusal.of(
          "--jobs must be from 1 to " + MOST_JOBS + ", but is " + jobs,
          "leave it out to use every core");
    }
  }

  /** Says what went wrong, even under --quiet, and returns the exit status. */
  private static int conclude(List<Result> results, Path folder, Consumer<String> progress) {
    Set<String> reasons = new HashSet<>(Set.of(""));
    results.stream()
        .filter(result -> reasons.add(result.reason()))
        .limit(MOST_REASONS_SHOWN)
        .forEach(
            result -> System.err.println("error: with " + result.combination().label() + ": "
                + result.reason() + "\n  hint: see " + result.folder().resolve(RunLog.NAME)));
    List<Result> warned =
        results.stream().filter(result -> !result.warnings().isEmpty()).toList();
    if (!warned.isEmpty()) {
      System.err.println("warning: " + warned.size() + " of the runs had warnings; the first is "
          + warned.get(0).combination().label() + ": "
          + warned.get(0).warnings().get(0));
    }
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    results.forEach(result -> counts.merge(result.status(), 1, Integer::sum));
    StringJoiner tally = new StringJoiner(", ");
    counts.forEach((status, count) -> tally.add(count + " " + Summary.word(status)));
    progress.accept(
        tally + ". Wrote " + folder.resolve(SweepFolder.TABLE) + " and " + SweepFolder.PLOT);
    if (Stream.of(Status.INTERRUPTED, Status.QUEUED, Status.PENDING)
        .anyMatch(counts::containsKey)) {
      System.err.println(
          "The sweep is not finished. To go on, give the same command, less any --overwrite.");
    }
    return counts.keySet().stream().allMatch(status -> status.isGood() || status == Status.QUEUED)
        ? Solver.DONE
        : Solver.STOPPED;
  }
}
