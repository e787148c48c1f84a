package org.gflow.internal.exchange;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Paths in any script. Under {@code LANG=C}, as in many batch jobs, the JVM cannot make a path of
 * {@code φ_0000.npy}, but it can of a URI that spells the name's UTF-8 bytes.
 */
public final class FileNames {
  private FileNames() {}

  public static Path path(String text) {
    return resolve(Path.of(""), text);
  }

  /** As {@link Path#resolve(String)}, in any locale. */
  public static Path resolve(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      if (File.separatorChar != '/' || name.indexOf(0) >= 0) {
        throw e;
      }
      Path path = name.startsWith("/") ? Path.of("/") : folder;
      for (String part : name.split("/", -1)) {
        if (!part.isEmpty()) {
          String bytes =
              HexFormat.of().withPrefix("%").formatHex(part.getBytes(StandardCharsets.UTF_8));
          path = path.resolve(Path.of(URI.create("file:///" + bytes)).getFileName());
        }
      }
      return path;
    }
  }

  /** The last part of a path as text; the inverse of {@link #resolve}. */
  public static String name(Path file) {
    String name = String.valueOf(file.getFileName());
    if (name.indexOf('\ufffd') < 0) {
      return name;
    }
    String[] parts = file.toUri().getRawPath().split("/", 0);
    return URLDecoder.decode(parts[parts.length - 1].replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** A path as messages show it. */
  public static String text(Path path) {
    Path parent = path.getParent();
    if (path.toString().indexOf('\ufffd') < 0) {
      return path.toString();
    }
    return parent == null ? name(path) : (text(parent) + "/" + name(path)).replace("//", "/");
  }

  /** Why an operation on a file failed, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    if (reason == null) {
      return failure.getClass().getSimpleName();
    }
    return reason.contains("No space left") ? "the disk is full (no space left on device)" : reason;
  }
}
