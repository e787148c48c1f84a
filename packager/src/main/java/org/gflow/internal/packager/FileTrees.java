package org.gflow.internal.packager;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.gflow.internal.exchange.FileNames;

/** Listing files, and writing them so that no reader sees half of one. */
public final class FileTrees {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private FileTrees() {}

  /** The regular files under a folder, sorted; none if there is no such folder. */
  public static List<Path> files(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The way from a folder to a file, with {@code /} between the names on every system. */
  public static String relativeName(Path folder, Path file) {
    var names = new StringJoiner("/");
    folder.relativize(file).forEach(part -> names.add(FileNames.name(part)));
    return names.toString();
  }

  /** Replaces a file in one step, making its folders. After a failure the old file is whole. */
  public static void replace(Path file, Content content) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // Files.createTempFile would make the result unreadable to everyone but its owner.
    Path draft =
        folder.resolve("." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      try (var out =
          new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
        content.writeTo(out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new FileSystemException(file.toString(), null, FileNames.reason(e));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Replaces a file unless it holds these bytes already, so that its time stays for build tools. */
  public static void update(Path file, byte[] bytes) throws IOException {
    if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
      replace(file, out -> out.write(bytes));
    }
  }

  /** The file and the cause, in words. */
  public static String describe(IOException failure) {
    return failure instanceof FileSystemException e
        ? e.getFile() + ": " + FileNames.reason(e)
        : String.valueOf(failure.getMessage());
  }
}
