package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int width = 80;

  /** A run that takes one second for each unit of time. */
  private Progress follow(Progress.Style style, int seconds, double until) {
    Progress progress =
        new Progress(new PrintStream(bytes, true, StandardCharsets.UTF_8), style, () -> width);
    progress.begin(0, false);
    for (int second = 1; second <= seconds; second++) {
      progress.update(
          new Row(second, second, 1, 2.5, 0, 1, "root", List.of(), List.of()), until, second);
    }
    return progress;
  }

  @Test
  void anHourInALogIsADozenPlainLines() {
    follow(Progress.Style.LINES, 3600, 3600);
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .startsWith("0%  t = 5  energy = 2.5  59 min 55 s left")
        .hasLineCount(12);
  }

  @Test
  void aMessageWipesTheBar() {
    follow(Progress.Style.BAR, 4, 8).say("warning");
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .matches("(?s).*\\[#{7}-{7}] 50% .* 4 s left.*\r(\033\\[J| +\r)warning\\R");
  }

  @Test
  void aNarrowTerminalGetsWholeFactsThatFit() {
    width = 24;
    follow(Progress.Style.BAR, 4, 8);
    assertThat(bytes
            .toString(StandardCharsets.UTF_8)
            .replaceAll("\033\\[\\??\\d*.", "")
            .split("\r+", 0))
        .containsExactly("", "12%  t = 1", "25%  t = 2", "37%  t = 3", "50%  t = 4");
  }

  /** The run keeps one slow pace for 8 s, and its steps then lengthen, so that it ends after 21 s. */
  @Test
  void noTimeLeftIsShownWhileAdaptiveStepsMayYetLengthen() {
    Progress progress =
        new Progress(new PrintStream(bytes, true, StandardCharsets.UTF_8), Progress.Style.LINES);
    progress.begin(0, true);
    for (int tenth = 1; tenth <= 210; tenth++) {
      double time = tenth <= 80 ? tenth : 80 * Math.pow(1250, (tenth - 80) / 130.0);
      progress.update(
          new Row(tenth, time, 1, 2.5, 0, 1, "root", List.of(), List.of()), 1e5, tenth / 10.0);
    }
    assertThat(bytes.toString(StandardCharsets.UTF_8)).hasLineCount(3).doesNotContain("left");
  }
}
