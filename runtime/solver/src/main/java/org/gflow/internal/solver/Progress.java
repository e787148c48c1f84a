package org.gflow.internal.solver;

import java.io.PrintStream;
import java.util.function.IntSupplier;
import org.gflow.Step;
import org.gflow.internal.files.Numbers;

/** Tells how far a run is: a bar that redraws itself on a terminal, and ever rarer lines elsewhere. */
final class Progress {
  /** How progress is shown. */
  enum Style {
    BAR,
    LINES,
    NONE
  }

  private static final int BAR_CELLS = 14;
  private static final double MEASURE_SECONDS = 2;

  /**
   * ECMA-48's erasing to the end of the screen, which also takes what a narrowed terminal has folded into a second line; and
   * DEC's switches for wrapping, for the moments until its new width is known.
   */
  private static final String ERASE = "\033[J", NO_WRAP = "\033[?7l", WRAP = "\033[?7h";

  private static final double REDRAW_SECONDS = 0.1;
  private static final double FIRST_LINE_SECONDS = 5;
  private static final double LONGEST_SILENCE = 600;

  /** The time left is shown once the forecasts agree to this share. */
  private static final double AGREEMENT = 0.2;

  /** Adaptive steps can keep one pace for long, and then lengthen a thousandfold. They must have covered this share of the run. */
  private static final double COVERED = 0.2;

  private final PrintStream out;
  private final Style style;
  private final IntSupplier terminalWidth;
  private final boolean escapes = Terminal.takesEscapes();
  private int columns;
  private double measureDue;
  private double due;
  private int drawn;

  /** Two earlier moments. Adaptive steps lengthen, so the time left follows the recent pace only. */
  private Moment older = new Moment(0, 0);

  private Moment newer = older;

  /** The length of the whole run in seconds, as the last few moments foretold it; the latest first. */
  private final double[] forecasts = {Double.NaN, Double.NaN, Double.NaN};

  private boolean adaptive;

  private record Moment(double seconds, double time) {}

  Progress(PrintStream out, Style style) {
    this(out, style, Terminal::columns);
  }

  Progress(PrintStream out, Style style, IntSupplier terminalWidth) {
    this.terminalWidth = terminalWidth;
    this.out = out;
    this.style = style;
  }

  /** Starts the clock of {@link #update} at a time of the model. */
  void begin(double time, boolean adaptive) {
    this.adaptive = adaptive;
    older = new Moment(0, time);
    newer = older;
    due = style == Style.BAR ? REDRAW_SECONDS : FIRST_LINE_SECONDS;
  }

  /** Called after every step, with the seconds since {@link #begin}. */
  void update(Step step, double until, double seconds) {
    if (seconds > 1.3 * newer.seconds() && seconds >= REDRAW_SECONDS) {
      older = newer;
      newer = new Moment(seconds, step.time());
      System.arraycopy(forecasts, 0, forecasts, 1, forecasts.length - 1);
      forecasts[0] = seconds + left(step, until, seconds);
    }
    if (style == Style.NONE || seconds < due) {
      return;
    }
    double share = Math.min(1, step.time() / until);
    String facts = (int) (100 * share) + "%  t = " + Numbers.rounded(step.time(), 5) + "  energy = "
        + Numbers.brief(step.energy())
        + (isForeseeable(share) ? "  " + duration(left(step, until, seconds)) + " left" : "");
    if (style == Style.BAR) {
      if (seconds >= measureDue) {
        columns = terminalWidth.getAsInt() - 1;
        measureDue = seconds + MEASURE_SECONDS;
      }
      draw(fitted(share, facts));
      due = seconds + REDRAW_SECONDS;
    } else {
      out.println(facts + "  (step " + step.index() + ")");
      due = seconds + Math.min(seconds, LONGEST_SILENCE);
    }
  }

  /** A line that --quiet leaves out. */
  void note(String text) {
    if (style != Style.NONE) {
      say(text);
    }
  }

  /** A line that is always shown. */
  synchronized void say(String text) {
    if (drawn > 0) {
      // Two more blanks cover the ^C that the terminal echoes.
      out.print("\r" + (escapes ? ERASE : " ".repeat(Math.min(columns, drawn + 2)) + "\r"));
      drawn = 0;
    }
    out.println(text);
  }

  /** A span of time in its two largest units. */
  static String duration(double seconds) {
    if (!(seconds < 1e9)) {
      return "years";
    }
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    if (whole < 3600) {
      return whole / 60 + " min " + whole % 60 + " s";
    }
    return whole < 48 * 3600
        ? whole / 3600 + " h " + whole / 60 % 60 + " min"
        : whole / 86_400 + " days";
  }

  private double left(Step step, double until, double seconds) {
    return (until - step.time()) * (seconds - older.seconds()) / (step.time() - older.time());
  }

  private boolean isForeseeable(double share) {
    boolean agree = !adaptive || share >= COVERED;
    for (double forecast : forecasts) {
      agree &= Math.abs(forecast - forecasts[0]) <= AGREEMENT * forecasts[0];
    }
    return agree;
  }

  /** Where room is short the bar goes first, and then whole facts from the end: half a number would mislead. */
  private String fitted(double share, String facts) {
    int filled = (int) (BAR_CELLS * share);
    String line = "[" + "#".repeat(filled) + "-".repeat(BAR_CELLS - filled) + "] " + facts;
    if (line.length() > columns) {
      line = facts;
    }
    while (line.length() > columns) {
      line = line.substring(0, Math.max(0, line.lastIndexOf("  ")));
    }
    return line;
  }

  /** The cursor waits at the start of the line, where a change of width leaves it. */
  private synchronized void draw(String line) {
    out.print(
        escapes
            ? "\r" + NO_WRAP + line + ERASE + WRAP + "\r"
            : "\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
    out.flush();
    drawn = line.length();
  }
}
