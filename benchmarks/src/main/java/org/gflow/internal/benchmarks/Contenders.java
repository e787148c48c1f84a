package org.gflow.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.internal.benchmarks.Contender.Measure;

/** The programs under comparison, each run as its user would run it. */
final class Contenders {
  private static final Path WORK = Path.of("benchmarks/target");
  private static final Path MODELS = Path.of("benchmarks/src/main/gflow");
  private static final Path OUT = WORK.resolve("out");
  private static final Path LOG = WORK.resolve("last-output.txt");

  /** Keeps all traffic in shared memory. */
  private static final String MPIRUN =
      "mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none"
          + " --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";

  private Contenders() {}

  /** Milliseconds a step over a whole run of the command, so with the JIT's warming up. */
  static Contender gflow(String model, int points, int steps, int threads, String... flags) {
    return () -> {
      List<String> command = command(MODELS.resolve(model + ".gflow"), points, steps);
      command.addAll(List.of("--threads", Integer.toString(threads)));
      command.addAll(List.of(flags));
      return stepTime(command);
    };
  }

  /** The same on ranks of one thread each. */
  static Contender onRanks(int ranks, String model, int points, int steps) {
    return () -> stepTime(split(ranks, command(MODELS.resolve(model + ".gflow"), points, steps)));
  }

  static Contender fftwOnRanks(int ranks, int points, int steps) {
    return baseline(mpirun(ranks, List.of(WORK.resolve("ch_fftw_mpi").toString())), points, steps);
  }

  /** The peak resident megabytes of the largest process, with all that the JVM and MPI take. */
  static Contender largestProcess(int ranks, String model, int points, int steps) {
    return () -> {
      List<String> command = command(MODELS.resolve(model + ".gflow"), points, steps);
      return new Measure(
          peakKilobytes(ranks == 1 ? command : split(ranks, command)) / 1024, Double.NaN);
    };
  }

  private static Measure stepTime(List<String> command) throws IOException, InterruptedException {
    finish(start(command));
    String summary = Files.readString(OUT.resolve("summary.json"));
    return new Measure(
        1e3 * number(summary, "\"stepping_seconds\":") / number(summary, "\"steps\":"),
        number(summary, "\"energy\":"));
  }

  private static List<String> split(int ranks, List<String> command) {
    List<String> all = mpirun(ranks, command);
    all.addAll(List.of("--mpi", "--threads", "1"));
    return all;
  }

  private static List<String> mpirun(int ranks, List<String> command) {
    List<String> all = new ArrayList<>(List.of((MPIRUN + " -np " + ranks).split(" ", -1)));
    all.addAll(command);
    return all;
  }

  static Contender fftw(int points, int dimensions, int steps, int threads) {
    return baseline(
        List.of(WORK.resolve("ch_fftw").toString()), points, dimensions, steps, threads);
  }

  static Contender numpy(int points, int dimensions, int steps) {

    return baseline(
        List.of(python(), "benchmarks/baselines/ch_numpy.py"), points, dimensions, steps, 1);
  }

  /** How a run ended, by its summary; and the seconds of its whole command. */
  record Ending(
      double seconds,
      double wallSeconds,
      double steps,
      double iterations,
      double time,
      double energy) {}

  /** Runs a model, and interrupts it after so many seconds. */
  static Ending runFor(Path model, double seconds, List<String> flags)
      throws IOException, InterruptedException {
    List<String> command = command(model);
    command.addAll(flags);
    long start = System.nanoTime();
    Process process = start(command);
    if (process.waitFor((long) (1e3 * seconds), TimeUnit.MILLISECONDS)) {
      finish(process);
    } else {
      process.destroy();
      process.waitFor();
    }
    String summary = Files.readString(OUT.resolve("summary.json"));
    return new Ending(
        number(summary, "\"stepping_seconds\":"),
        (System.nanoTime() - start) / 1e9,
        number(summary, "\"steps\":"),
        number(summary, "\"iterations\":"),
        number(summary, "\"time\":"),
        number(summary, "\"energy\":"));
  }

  /** The seconds of a whole run's steps on one thread. Its last energy must be right to 1e-4. */
  static Contender toAnswer(String model, double energy, String... flags) {
    return () -> {
      Ending ending = toEnd(model, flags);
      if (!(Math.abs(ending.energy() / energy - 1) <= 1e-4)) {
        throw new IOException("the energy is " + ending.energy() + ", and not " + energy);
      }
      return new Measure(ending.seconds(), Double.NaN);
    };
  }

  static Contender iterationsAStep(String model, int points) {
    return () -> {
      Ending ending = toEnd(model, "--points", Integer.toString(points));
      return new Measure(ending.iterations() / ending.steps(), Double.NaN);
    };
  }

  /** Seconds. */
  static Contender scipy(String script) {
    return () -> new Measure(
        number(finish(start(List.of(python(), "benchmarks/baselines/" + script))), "seconds"),
        Double.NaN);
  }

  /** Milliseconds for a whole command that takes one step. Each edit gives a model never seen. */
  static Contender oneStep(int points, boolean edited) {
    return () -> {
      Path model = WORK.resolve("edited.gflow");
      String text = Files.readString(MODELS.resolve("ch2d.gflow"));
      Files.writeString(
          model,
          edited ? text.replace("(u^2 - 1)^2/4", "(u^2 - 1)^2/4." + System.nanoTime()) : text);
      if (!edited) {
        finish(start(command(model, points, 1)));
      }
      return wallTime(command(model, points, 1));
    };
  }

  static Contender bareJvm() {
    return () -> wallTime(
        List.of("java", "-cp", WORK.resolve("classes").toString(), Nothing.class.getName()));
  }

  /** The doubles of peak resident memory that each point of a cube adds to a small run. Needs Linux. */
  static Contender memory(String model, int points, int steps, String... flags) {
    return () -> {
      double kilobytes =
          peakKilobytes(model, points, steps, flags) - peakKilobytes(model, 16, steps, flags);
      return new Measure(kilobytes * 1024 / Double.BYTES / Math.pow(points, 3), Double.NaN);
    };
  }

  private static double peakKilobytes(String model, int points, int steps, String... flags)
      throws IOException, InterruptedException {
    List<String> command = command(MODELS.resolve(model + ".gflow"), points, steps);
    command.addAll(List.of(flags));
    return peakKilobytes(command);
  }

  private static double peakKilobytes(List<String> command)
      throws IOException, InterruptedException {
    Process process = start(command);
    double kilobytes = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      kilobytes = Stream.concat(Stream.of(process.toHandle()), process.descendants())
          .mapToDouble(Contenders::peakKilobytes)
          .reduce(kilobytes, Math::max);
    }
    finish(process);
    return kilobytes;
  }

  private static double peakKilobytes(ProcessHandle process) {
    try {
      String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
      return status.contains("VmHWM:") ? number(status, "VmHWM:") : 0;
    } catch (IOException ended) {
      return 0;
    }
  }

  private static Contender baseline(List<String> program, int... arguments) {
    return () -> {
      List<String> command = new ArrayList<>(program);
      Arrays.stream(arguments).forEach(argument -> command.add(Integer.toString(argument)));
      String output = finish(start(command));
      return new Measure(number(output, "ms_per_step"), number(output, "energy"));
    };
  }

  private static Measure wallTime(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    finish(start(command));
    return new Measure((System.nanoTime() - start) / 1e6, Double.NaN);
  }

  private static Ending toEnd(String model, String... flags)
      throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(List.of("--threads", "1"));
    all.addAll(List.of(flags));
    return runFor(MODELS.resolve(model + ".gflow"), Double.POSITIVE_INFINITY, all);
  }

  private static String python() {
    return System.getenv().getOrDefault("PYTHON", "python3");
  }

  private static List<String> command(Path model, int points, int steps) {
    List<String> command = command(model);
    command.addAll(List.of("--points", Integer.toString(points), "--until", steps + "e-4"));
    return command;
  }

  private static List<String> command(Path model) {
    return new ArrayList<>(List.of(
        "./gflow",
        "run",
        model.toString(),
        "--out",
        OUT.toString(),
        "--overwrite",
        "--format",
        "none",
        "--quiet"));
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(LOG.toFile())
        .start();
  }

  private static String finish(Process process) throws IOException, InterruptedException {
    int status = process.waitFor();
    String output = Files.readString(LOG);
    if (status != 0) {
      throw new IOException(
          output.strip().lines().reduce("exit status " + status, (earlier, later) -> later));
    }
    return output;
  }

  private static double number(String text, String label) throws IOException {
    Matcher matcher =
        Pattern.compile(Pattern.quote(label) + "\\s*([-+.eE\\d]+)").matcher(text);
    if (!matcher.find()) {
      throw new IOException("no " + label + " in the output");
    }
    return Double.parseDouble(matcher.group(1));
  }

  /** The least that a JVM can do. */
  static final class Nothing {
    private Nothing() {}

    public static void main(String[] arguments) {}
  }
}
