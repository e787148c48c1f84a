package org.gflow.internal.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * The locked folder of one run. A file appears in it whole or not at all, and no file that gflow
 * did not write is ever replaced or removed. Of several ranks, the first keeps the folder. The others only add
 * their parts to a file that is {@linkplain #writeTogether written together}, and their other writes do nothing.
 */
public final class RunFolder implements AutoCloseable {
  public static final String HISTORY = "history.csv";
  public static final String SNAPSHOTS = "snapshots.csv";
  public static final String SUMMARY = "summary.json";
  public static final String REPORT = "report.html";
  public static final String CHECKPOINT = "checkpoint";
  static final String SERIES = "fields.pvd";

  /** Starts the name of a file that is still being written. */
  static final String PART = ".gflow-part";

  private static final List<String> FIXED =
      List.of(HISTORY, SNAPSHOTS, SUMMARY, REPORT, CHECKPOINT, SERIES);

  /** Writes the bytes of a file. */
  public interface Content {
    void writeTo(FileChannel out) throws IOException;
  }

  /** Writes this rank's parts of a file. */
  public interface SharedContent {
    void writeTo(SharedFile out) throws IOException;
  }

  private final Path path;
  private final Ranks ranks;
  private final Ledger ledger;
  private final @Nullable FolderLock lock;
  private final Set<String> unsynced = Collections.synchronizedSet(new LinkedHashSet<>());

  private RunFolder(Path path, Ranks ranks, Ledger ledger, @Nullable FolderLock lock) {
    this.path = path;
    this.ranks = ranks;
    this.ledger = ledger;
    this.lock = lock;
  }

  public static RunFolder open(Path path) {
    return open(path, Ranks.ALONE);
  }

  /** Makes the folder if need be, and locks it. */
  public static RunFolder open(Path path, Ranks ranks) {
    Ledger ledger = new Ledger(path);
    if (!ranks.isFirst()) {
      return new RunFolder(path, ranks, ledger, null);
    }
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      FolderLock lock = FolderLock.take(path);
      try {
        ledger.load();
      } catch (IOException e) {
        lock.close();
        throw e;
      }
      return new RunFolder(path, ranks, ledger, lock);
    } catch (IOException e) {
      throw Refusal.of(
          "cannot write to the folder " + path + ": " + FileNames.reason(e),
          "choose another with --out");
    }
  }

  @Override
  public String toString() {
    return FileNames.text(path);
  }

  public Ranks ranks() {
    return ranks;
  }

  public Path resolve(String name) {
    return FileNames.resolve(path, name);
  }

  public boolean has(String name) {
    return Files.exists(resolve(name), LinkOption.NOFOLLOW_LINKS);
  }

  public boolean holdsRun() {
    return has(CHECKPOINT) || has(HISTORY);
  }

  /** Whether {@code U_0000.npy} and {@code u_0000.npy} are one file here. */
  boolean ignoresCase() {
    return has(FolderLock.NAME.toUpperCase(Locale.ROOT));
  }

  /** Whether the file lies here and gflow wrote it. */
  public boolean owns(Path file) throws IOException {
    if (!Files.exists(file)) {
      return false;
    }
    Path real = file.toRealPath();
    return path.toRealPath().equals(real.getParent()) && ledger.contains(FileNames.name(real));
  }

  /** Whether a file that gflow did not write has the name. Only the first rank can tell. */
  boolean isTaken(String name) {
    return ranks.isFirst() && has(name) && !ledger.contains(name);
  }

  /** Refuses a run that would come to replace someone else's file. */
  public void requireRoomFor(SnapshotNames snapshots) throws IOException {
    if (!ledger.exists() && History.isIn(this)) {
      adopt(snapshots);
    }
    for (String name : list()) {
      boolean needed = name.equals(SERIES)
          ? snapshots.has("vti")
          : FIXED.contains(name) || snapshots.writes(name);
      if (needed && !ledger.contains(name)) {
        throw Refusal.of(
            FileNames.text(resolve(name))
                + " is in the way: gflow did not write it, and so will not replace it",
            "move it, or choose another --out");
      }
    }
  }

  /** Recognises the files of a run that was copied here without its hidden ledger. */
  private void adopt(SnapshotNames snapshots) throws IOException {
    int count = has(SNAPSHOTS)
        ? Files.readAllLines(resolve(SNAPSHOTS), StandardCharsets.ISO_8859_1).size() - 1
        : 0;
    for (String name : list()) {
      int index = snapshots.indexOf(name);
      if (FIXED.contains(name)
          || (index >= 0 && index < count)
          || snapshots.isOfMovies(name)
          || (Spectra.FILES.contains(name) && Spectra.isIn(this))) {
        ledger.adopt(name);
      }
    }
  }

  /** Removes those of gflow's own files that are not to be kept, and any that a kill cut short. */
  public void keepOnly(Predicate<String> keep) throws IOException {
    Set<String> kept = new HashSet<>();
    try {
      for (String name : list()) {
        if (ledger.contains(name) && keep.test(name)) {
          kept.add(name);
        } else if (ledger.contains(name) || name.startsWith(PART)) {
          Files.deleteIfExists(resolve(name));
        }
      }
      ledger.retain(kept);
    } catch (IOException e) {
      throw failure("", e);
    }
  }

  public void write(String name, byte[] bytes) throws IOException {
    write(name, out -> Binary.write(out, ByteBuffer.wrap(bytes)));
  }

  /** Writes a file whole or not at all. Two threads may write at once, files of different types. */
  public void write(String name, Content content) throws IOException {
    write(name, part(name), content, true);
  }

  /** Writes a file whole or not at all, with every rank. */
  public void writeTogether(String name, SharedContent content) throws IOException {
    // A node may remember which file a name stood for, so ranks never use one twice.
    String part = part(name)
        + (ranks.count() == 1
            ? ""
            : ranks.fromFirst("-" + Long.toHexString(ThreadLocalRandom.current().nextLong())));
    if (ranks.isFirst()) {
      write(
          name,
          part,
          out -> {
            ranks.meet();
            content.writeTo(new SharedFile(out, ranks));
            ranks.meet();
          },
          true);
      return;
    }
    ranks.meet();
    try (FileChannel out = FileChannel.open(path.resolve(part), StandardOpenOption.WRITE)) {
      content.writeTo(new SharedFile(out, ranks));
      // The first rank's sync does not reach what this node has cached.
      out.force(false);
    } catch (NoSuchFileException e) {
      throw Refusal.of(
          "not every rank sees the folder " + this,
          "choose an --out on a file system that all nodes share");
    } catch (IOException e) {
      throw failure(name, e);
    }
    ranks.meet();
  }

  /** Writes a new file whole or not at all, and leaves it out of the ledger. */
  void writeUnlisted(String name, byte[] bytes) throws IOException {
    write(name, part(name), out -> Binary.write(out, ByteBuffer.wrap(bytes)), false);
  }

  private static String part(String name) {
    return PART + "-" + name.substring(name.lastIndexOf('.') + 1);
  }

  private void write(String name, String partName, Content content, boolean listed)
      throws IOException {
    if (!ranks.isFirst()) {
      return;
    }
    Path part = path.resolve(partName);
    try {
      try (FileChannel out = FileChannel.open(
          part,
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE,
          StandardOpenOption.TRUNCATE_EXISTING)) {
        content.writeTo(out);
      }
      if (listed) {
        claim(name);
        Files.move(part, resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(part, resolve(name));
      }
      unsynced.add(name);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(part);
      if (e instanceof IOException cause) {
        throw failure(name, cause);
      }
      throw e;
    }
  }

  /** Opens a file that grows, such as the history, for reading and writing. */
  FileChannel openGrowing(String name) throws IOException {
    try {
      claim(name);
      return FileChannel.open(
          resolve(name),
          StandardOpenOption.CREATE,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Waits until the files written so far would outlast a power cut. */
  public void sync() throws IOException {
    unsynced.remove(CHECKPOINT);
    for (String name : List.copyOf(unsynced)) {
      try (FileChannel file = FileChannel.open(resolve(name), StandardOpenOption.WRITE)) {
        file.force(false);
      } catch (NoSuchFileException | AccessDeniedException e) {
        // The user has taken the snapshot away or protected it, and may.
      } catch (IOException e) {
        throw failure(name, e);
      }
      unsynced.remove(name);
    }
  }

  IOException failure(String name, IOException cause) {
    return new IOException(
        "cannot write " + FileNames.text(resolve(name)) + ": " + FileNames.reason(cause), cause);
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
  }

  private void claim(String name) throws IOException {
    if (!ledger.contains(name)) {
      if (has(name)) {
        throw new IOException("a file that gflow did not write is in the way");
      }
      ledger.add(name);
    }
  }

  List<String> list() throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        names.add(FileNames.name(file));
      }
    }
    Collections.sort(names);
    return names;
  }
}
