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
import org.gflow.internal.command.ModelCommand;
import org.gflow.internal.command.RunOptions;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.Summary;
import org.gflow.internal.slurm.SbatchOptions;
import org.gflow.internal.slurm.SlurmCommands;
import org.gflow.internal.slurm.Submissions;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.study.StudyOptions;
import org.gflow.internal.sweep.Result.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks the command line, has the missing runs made here or by Slurm, and collects the results. */
@Command(
    name = "sweep",
    description = {
      "Runs each combination of values, and writes one table and one plot.",
      "Given again, it does only what is missing."
    },
    modelTransformer = SweepCommand.Flags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
public final class SweepCommand extends ModelCommand {
  private static final int MOST_JOBS = 1024;
  private static final int MOST_REASONS_SHOWN = 3;

  static final class Flags extends StudyOptions {
    Flags() {
      super(
          Map.of(
              Flag.OUT,
                  "The sweep's folder (default: the one under out/ that holds it, or a new one)",
              Flag.THREADS, "The threads of each run; with --slurm, the CPUs of each task",
              Flag.OVERWRITE, "Remove the runs in the sweep's folder first"),
          Set.of(Flag.RESUME));
    }
  }

  @Spec
  private CommandSpec spec;

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      required = true,
      description =
          "A parameter or run key, with values such as 1,2.5 or 1..8 or 0..1:0.25; may be repeated")
  private List<String> varied;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The most runs at once (default: one for each core)")
  private @Nullable Integer jobs;

  @Option(
      names = "--plot",
      paramLabel = "COLUMN",
      description = "The column of history.csv to plot (default: energy)")
  private String column = "energy";

  @Option(
      names = "--against",
      paramLabel = "NAME",
      description = "A varied name, or time (default: the first varied number other than seed)")
  private @Nullable String against;

  @Option(
      names = "--slurm",
      description = "Submit the runs as a Slurm job array, and wait for them")
  private boolean slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTIONS",
      description = "Options for sbatch, as in --sbatch=--time=2:00:00; may be repeated")
  private List<String> sbatch = new ArrayList<>();

  @Option(
      names = "--no-wait",
      description = "With --slurm: collect what has ended, submit the rest, and return")
  private boolean noWait;

  @Override
  public Integer call() throws IOException {
    RunFlags flags = RunOptions.of(spec);
    check();
    SbatchOptions options = SbatchOptions.of(sbatch, flags.options().threads, jobs);
    SweepDesign sweep = SweepDesign.of(model(), flags, varied);
    long memory = slurm ? Long.MAX_VALUE : Runtime.getRuntime().maxMemory();
    SweepPlot plot = SweepPlot.of(sweep, sweep.anyPlan(memory).model(), column, against);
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
      ClusterRuns cluster = new ClusterRuns(sweep, folder, progress);
      if (!missing.isEmpty() && slurm) {
        cluster.submit(missing, options);
        if (!noWait) {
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

  private void check() {
    if (!slurm && (noWait || !sbatch.isEmpty())) {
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
