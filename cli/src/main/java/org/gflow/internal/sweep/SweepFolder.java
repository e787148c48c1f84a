package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.ModelException;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.ModelCopy;
import org.gflow.internal.output.NumberedFolders;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.slurm.Submissions;
import org.gflow.internal.solver.RunFlags;
import org.jspecify.annotations.Nullable;

/** The locked folder of a sweep. Each run has a folder of its own under {@code runs}. */
final class SweepFolder implements AutoCloseable {
  static final String TABLE = "sweep.csv";
  static final String PLOT = "sweep.png";
  static final String RUNS = "runs";

  private final Path path;
  private final RunFolder lock;
  private final SweepDesign sweep;
  private final Manifest manifest;
  private final EndTimes ends;

  private SweepFolder(Path path, SweepDesign sweep, Manifest manifest, EndTimes ends) {
    this.path = path;
    lock = RunFolder.open(path);
    this.sweep = sweep;
    this.manifest = manifest;
    this.ends = ends;
  }

  /** Opens the named folder, or else the one under {@code out} that holds this sweep, or a new one. */
  static SweepFolder open(SweepDesign sweep, @Nullable String out, boolean overwrite)
      throws IOException {
    Manifest manifest = Manifest.of(sweep);
    EndTimes ends = new EndTimes(sweep);
    Path path = out != null ? FileNames.path(out) : find(sweep, manifest, ends, overwrite);
    SweepFolder folder = new SweepFolder(path, sweep, manifest, ends);
    try {
      folder.claim(overwrite);
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  Path path() {
    return path;
  }

  Manifest manifest() {
    return manifest;
  }

  Path run(Combination combination) {
    return run(path, combination);
  }

  boolean isBegun(Combination combination) {
    return Stream.of(RunFolder.CHECKPOINT, RunFolder.SUMMARY)
        .anyMatch(name -> Files.exists(run(combination).resolve(name)));
  }

  /** A run's flags. One that has begun is told its end time, since its checkpoint may have another. */
  RunFlags flags(Combination combination) {
    RunFlags flags = combination.applyTo(sweep.flags());
    return isBegun(combination) && !Double.isNaN(ends.of(combination))
        ? flags.with(Manifest.UNTIL.option() + "=" + Numbers.text(ends.of(combination)))
        : flags;
  }

  boolean isFinal(Combination combination) {
    return Result.isFinal(run(combination), () -> ends.of(combination));
  }

  Result result(Combination combination) throws IOException {
    return Result.read(combination, run(combination), () -> ends.of(combination));
  }

  /** Those of the combinations that have no final result yet. */
  List<Combination> missing(List<Combination> combinations) {
    return combinations.stream().filter(each -> !isFinal(each)).toList();
  }

  /** A line that tells of those missing runs that were done at an earlier end time, if there are any. */
  Optional<String> extension(List<Combination> missing) throws IOException {
    List<Combination> done =
        missing.stream().filter(each -> Result.isFinal(run(each), () -> 0)).toList();
    Set<String> spans = new HashSet<>();
    for (Combination combination : done) {
      spans.add("from t = " + Numbers.brief(Result.timeReached(run(combination))) + " to t = "
          + Numbers.brief(ends.of(combination)));
    }
    return spans.stream()
        .findAny()
        .map(span -> "Extending " + done.size() + (done.size() == 1 ? " run " : " runs ")
            + (spans.size() == 1 ? span : "to the later end time"));
  }

  void write(String name, byte[] bytes) throws IOException {
    FileTrees.replace(lock.resolve(name), out -> out.write(bytes));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Path run(Path folder, Combination combination) {
    return FileNames.resolve(folder.resolve(RUNS), combination.name());
  }

  /** The folder of this very sweep; or else the one whose runs have come nearest to its end time. */
  private static Path find(SweepDesign sweep, Manifest manifest, EndTimes ends, boolean overwrite)
      throws IOException {
    Path parent = Path.of("out");
    String stem = sweep.model().stem() + "-sweep";
    Path nearest = null;
    double furthest = 0;
    for (Path folder : children(parent)) {
      if (!FileNames.name(folder).matches(Pattern.quote(stem) + "-\\d+")) {
        continue;
      }
      Manifest stored;
      try {
        stored = Manifest.read(folder.resolve(Manifest.NAME));
      } catch (ModelException unreadable) {
        // Not known to be this sweep, so it is left alone.
        continue;
      }
      if (stored.equals(manifest)) {
        return folder;
      }
      if (!overwrite
          && stored.withoutEnd().equals(manifest.withoutEnd())
          && pastItsEnd(folder, sweep, ends).isEmpty()) {
        double covered = 0;
        for (Combination combination : sweep.combinations()) {
          covered += Result.timeReached(run(folder, combination));
        }
        nearest = covered > furthest ? folder : nearest;
        furthest = Math.max(furthest, covered);
      }
    }
    return nearest != null ? nearest : new NumberedFolders(parent, stem + ".gflow").create();
  }

  /** A run in a folder that has gone further than the sweep asks. */
  private static Optional<Combination> pastItsEnd(Path folder, SweepDesign sweep, EndTimes ends)
      throws IOException {
    for (Combination combination : sweep.combinations()) {
      double reached = Result.timeReached(run(folder, combination));
      if (reached > 0 && reached > ends.of(combination)) {
        return Optional.of(combination);
      }
    }
    return Optional.empty();
  }

  private void claim(boolean overwrite) throws IOException {
    if (!lock.has(Manifest.NAME)) {
      for (String name : List.of(RUNS, Submissions.FOLDER, TABLE, PLOT, RunFolder.HISTORY)) {
        if (lock.has(name)) {
          throw Refusal.of(
              path() + " holds `" + name + "` but no " + Manifest.NAME
                  + ", so it is not a sweep's folder",
              "choose another --out");
        }
      }
    } else {
      Manifest stored = Manifest.read(lock.resolve(Manifest.NAME));
      if (!overwrite && stored.equals(manifest)) {
        return;
      }
      if (overwrite) {
        // The old manifest stays until its last run is gone, so a kill here mixes nothing.
        clear();
      } else {
        requireExtensible(stored);
      }
    }
    write(Manifest.NAME, manifest.json());
    try (FileChannel file =
        FileChannel.open(lock.resolve(Manifest.NAME), StandardOpenOption.WRITE)) {
      file.force(true);
    }
  }

  /** Refuses a stored sweep whose runs cannot be taken on to this one's end time. */
  private void requireExtensible(Manifest stored) throws IOException {
    if (!stored.withoutEnd().equals(manifest.withoutEnd())) {
      throw Refusal.of(
          path() + " holds another sweep: " + manifest.difference(stored),
          "choose another --out, or remove its runs and start again by --overwrite."
              + " To extend a sweep, change only the flag --until");
    }
    Combination past = pastItsEnd(path, sweep, ends).orElse(null);
    if (past != null) {
      throw Refusal.of(
          path() + " holds a longer sweep: the run " + past.label() + " is at t = "
              + Numbers.brief(Result.timeReached(run(past))) + ", and this command ends it at t = "
              + Numbers.brief(ends.of(past)),
          "give the sweep's --until or a later one, or choose another --out");
    }
    // They would end at the old time.
    new Submissions(path()).requireNoneQueued();
  }

  /** Removes the files that gflow wrote, and no others. */
  private void clear() throws IOException {
    for (Path input : sweep.inputs()) {
      if (input.toRealPath().startsWith(path().toRealPath().resolve(RUNS))) {
        throw Refusal.of(
            "the model reads " + input + ", which --overwrite would remove",
            "copy the file elsewhere and read that, or choose another --out");
      }
    }
    Submissions submissions = new Submissions(path());
    submissions.requireNoneQueued();
    for (Path run : children(lock.resolve(RUNS))) {
      clearRun(run, sweep.model().path());
    }
    submissions.clear();
    Files.deleteIfExists(lock.resolve(TABLE));
    Files.deleteIfExists(lock.resolve(PLOT));
  }

  private static void clearRun(Path path, Path modelFile) throws IOException {
    try (RunFolder run = RunFolder.open(path)) {
      run.keepOnly(name -> false);
      ModelCopy.remove(run, modelFile);
      if (run.holdsRun() || run.has(RunFolder.SUMMARY)) {
        throw Refusal.of(
            path + " holds results that gflow is not known to have written",
            "move that folder away, or choose another --out");
      }
    }
    Files.deleteIfExists(path.resolve(RunLog.NAME));
    List<Path> left;
    try (Stream<Path> files = Files.list(path)) {
      left = files.toList();
    }
    if (left.stream().allMatch(file -> FileNames.name(file).startsWith(".gflow-"))) {
      for (Path file : left) {
        Files.delete(file);
      }
      Files.delete(path);
    }
  }

  /** The folders in a folder, last name first. */
  private static List<Path> children(Path parent) throws IOException {
    if (!Files.isDirectory(parent)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(parent)) {
      return entries
          .filter(Files::isDirectory)
          .sorted(Comparator.reverseOrder())
          .toList();
    }
  }
}
