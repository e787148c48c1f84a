package org.gflow.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ExcerptsTest {
  private static String report(String text, String culprit) {
    int start = text.indexOf(culprit);
    Range range = new Range(start, start + culprit.length());
    return new CompileException(Sources.of("m", text), List.of(new Diagnostic(range, "no", null)))
        .getMessage();
  }

  @Test
  void caretsStandUnderTheTextAfterTabsAccentsAndWideLetters() {
    assertThat(report("\n\t能量 + e\u0301 + 𝑢 + 温度", "温度"))
        .isEqualTo("m:2:16: error: no\n  2 |     能量 + e\u0301 + 𝑢 + 温度\n    | " + " ".repeat(19)
            + "^^^^");
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(report("energy q # \u001B[2J\u009B\u202E\u0007", "q"))
        .doesNotContain("\u001B", "\u009B", "\u202E", "\u0007");
  }

  @Test
  void aLongLineIsCutAroundTheMistake() {
    String[] lines = report("u + ".repeat(999) + "q" + " + u".repeat(999), "q").split("\n", -1);
    assertThat(lines[1]).hasSizeLessThan(200).contains("| ...").endsWith("...");
    assertThat(lines[2].indexOf('^')).isEqualTo(lines[1].indexOf('q'));
  }

  @Test
  void theTextOfARangeHasOneLineAndNoComments() {
    Source source = Sources.of("m", "log(1 # one\n   - file(\"a#b\"))");
    assertThat(Excerpts.text(source, new Range(0, source.text().length())))
        .isEqualTo("log(1 - file(\"a#b\"))");
  }
}
