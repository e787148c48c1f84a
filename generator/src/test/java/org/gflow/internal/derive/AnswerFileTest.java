package org.gflow.internal.derive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.matheclipse.core.basic.Config;

class AnswerFileTest {
  private static final Map<String, String> ANSWERS =
      Map.of("D(Sin(v0(t)), t)", "Times(Cos(v0), Rate(v0))");

  @Test
  void answersComeBackAsWritten(@TempDir Path folder) {
    AnswerFile file = new AnswerFile(folder.resolve("new/answers"));
    assertThat(file.read()).isEmpty();
    assertThat(file.write(ANSWERS)).isTrue();
    assertThat(file.read()).isEqualTo(ANSWERS);
  }

  @Test
  void aDamagedFileIsIgnored(@TempDir Path folder) throws IOException {
    AnswerFile file = new AnswerFile(folder.resolve("answers"));
    file.write(ANSWERS);
    String text = Files.readString(file.path());
    for (String damaged : List.of(
        "",
        text.replace("Cos", "Sin"),
        text.substring(0, text.length() - 3),
        text.replace("answers 1", "answers 2"),
        text.replace(AnswerFile.SYMJA_VERSION, "0.1"))) {
      Files.writeString(file.path(), damaged);
      assertThat(file.read()).isEmpty();
    }
    Files.write(file.path(), new byte[] {-1, -2, 0});
    assertThat(file.read()).isEmpty();
  }

  @Test
  void aPlaceThatCannotBeWrittenIsNoError(@TempDir Path folder) throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "");
    assertThat(new AnswerFile(plain.resolve("answers")).write(ANSWERS)).isFalse();
  }

  @Test
  void aFullFileDropsItsOldestAnswers(@TempDir Path folder) throws IOException {
    Map<String, String> many = new LinkedHashMap<>();
    for (int i = 0; i < 1000; i++) {
      many.put("question " + i, "a".repeat(1000));
    }
    AnswerFile file = new AnswerFile(folder.resolve("answers"));
    file.write(many);
    assertThat(Files.size(file.path())).isLessThanOrEqualTo(AnswerFile.LARGEST);
    assertThat(file.read())
        .containsKeys("question 500", "question 999")
        .doesNotContainKey("question 0");
  }

  @Test
  void aReaderAmongWritersSeesOneWholeFile(@TempDir Path folder) {
    AnswerFile file = new AnswerFile(folder.resolve("answers"));
    IntStream.range(0, 100).parallel().forEach(i -> {
      file.write(Map.of("question " + i, "a".repeat(100 * i)));
      assertThat(file.read()).hasSize(1);
    });
    assertThat(folder.toFile().list()).containsExactly("answers");
  }

  @Test
  void theFileNamesTheSymjaInUse() {
    assertThat(Config.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith("-" + AnswerFile.SYMJA_VERSION + ".jar");
  }
}
