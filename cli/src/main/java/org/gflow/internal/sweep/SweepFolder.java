package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.ModelException;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.output.ModelCopy;
import org.gflow.internal.output.NumberedFolders;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.slurm.Submissions;
import org.jspecify.annotations.Nullable;

/** The locked folder of a sweep. Each run has a folder of its own under {@code runs}. */
final class SweepFolder implements AutoCloseable {
  static final String TABLE = "sweep.csv";
  static final String PLOT = "sweep.png";
  static final String RUNS = "runs";

  private final Path path;
  private final RunFolder lock;
  private final Manifest manifest;

  private SweepFolder(Path path, Manifest manifest) {
    this.path = path;
    lock = RunFolder.open(path);
    this.manifest = manifest;
  }

  /** Opens the named folder, or else the one under {@code out} that holds this sweep, or a new one. */
  static SweepFolder open(SweepDesign sweep, @Nullable String out, boolean overwrite)
      throws IOException {
    Manifest manifest = Manifest.of(sweep);
    Path path = out != null ? FileNames.path(out) : find(sweep.model().stem() + "-sweep", manifest);
    SweepFolder folder = new SweepFolder(path, manifest);
    try {
      folder.claim(sweep, overwrite);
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
    return FileNames.resolve(lock.resolve(RUNS), combination.name());
  }

  Result result(Combination combination) throws IOException {
    return Result.read(combination, run(combination));
  }

  /** Those of the combinations that have no final result yet. */
  List<Combination> missing(List<Combination> combinations) {
    return combinations.stream().filter(each -> !Result.isFinal(run(each))).toList();
  }

  void write(String name, byte[] bytes) throws IOException {
    FileTrees.replace(lock.resolve(name), out -> out.write(bytes));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Path find(String stem, Manifest manifest) throws IOException {
    Path parent = Path.of("out");
    for (Path folder : children(parent)) {
      try {
        if (FileNames.name(folder).matches(Pattern.quote(stem) + "-\\d+")
            && Manifest.read(folder.resolve(Manifest.NAME)).equals(manifest)) {
          return folder;
        }
      } catch (ModelException unreadable) {
        // Not known to be this sweep, so it is left alone.
      }
    }
    return new NumberedFolders(parent, stem + ".gflow").create();
  }

  private void claim(SweepDesign sweep, boolean overwrite) throws IOException {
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
      if (!overwrite) {
        throw Refusal.of(
            path() + " holds another sweep: " + manifest.difference(stored),
            "choose another --out, or remove its runs and start again by --overwrite");
      }
      // The old manifest stays until its last run is gone, so a kill here mixes nothing.
      clear(sweep);
    }
    write(Manifest.NAME, manifest.json());
    try (FileChannel file =
        FileChannel.open(lock.resolve(Manifest.NAME), StandardOpenOption.WRITE)) {
      file.force(true);
    }
  }

  /** Removes the files that gflow wrote, and no others. */
  private void clear(SweepDesign sweep) throws IOException {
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
