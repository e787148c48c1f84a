package org.gflow.internal.solver;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gflow.internal.files.Numbers;

/** What the process is attached to. */
public final class Terminal {
  private Terminal() {}

  /** Where the locale allows only ASCII, prints UTF-8 rather than a {@code ?} for each φ. */
  public static void useUtf8() {
    String encoding = System.getProperty("native.encoding", "");
    if (encoding.equals("ANSI_X3.4-1968") || encoding.equals("US-ASCII")) {
      System.setOut(
          new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
      System.setErr(
          new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    }
  }

  /** The arguments of {@code main}, read again as UTF-8 if the locale lost some of their letters. */
  public static List<String> arguments(String[] given) {
    if (String.join("", given).indexOf('\ufffd') < 0) {
      return List.of(given);
    }
    try {
      byte[] line = Files.readAllBytes(Path.of("/proc/self/cmdline"));
      List<String> words = List.of(new String(line, StandardCharsets.UTF_8).split("\0", -1));
      int end = words.size() - 1;
      List<String> tail = words.subList(Math.max(0, end - given.length), end);
      return ascii(tail).equals(ascii(List.of(given))) ? tail : List.of(given);
    } catch (IOException e) {
      return List.of(given);
    }
  }

  /**
   * Ends the process, unless a signal is ending it already. A second exit just after the shutdown hooks
   * would put its own status in the place of the signal's, which job scripts go by.
   */
  public static void exit(int status) {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException alreadyExiting) {
      return;
    }
    System.exit(status);
  }

  /** Whether standard error is a terminal that can redraw a line. */
  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal.
  public static boolean isInteractive() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  /** The old console of Windows prints escape sequences as they are. */
  static boolean takesEscapes() {
    return File.separatorChar == '/' || System.getenv("WT_SESSION") != null;
  }

  /** The present width of the terminal on standard error, which Java cannot ask for itself; else {@code COLUMNS}, or 80. */
  static int columns() {
    String size = "";
    try {
      Process stty = new ProcessBuilder("stty", "size")
          .redirectInput(new File("/dev/stderr"))
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
      try (InputStream answer = stty.getInputStream()) {
        size = new String(answer.readAllBytes(), StandardCharsets.US_ASCII).strip();
      }
    } catch (IOException e) {
      // There is no stty, as on Windows.
    }
    for (String text : List.of(
        size.substring(size.indexOf(' ') + 1), System.getenv().getOrDefault("COLUMNS", ""))) {
      int columns = (int) Numbers.parse(text);
      if (columns > 0) {
        return columns;
      }
    }
    return 80;
  }

  private static String ascii(List<String> words) {
    return String.join("\0", words).replaceAll("\\P{ASCII}", "");
  }
}
