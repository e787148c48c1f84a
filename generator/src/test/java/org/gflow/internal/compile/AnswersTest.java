package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.gflow.internal.derive.Answers;
import org.gflow.internal.explain.Explanation;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes to Symja, and what is taken from its earlier answers. */
class AnswersTest {
  private static Compilation compile(String model, Answers answers) {
    return ModelCompiler.compile(Sources.of("test.gflow", model), "models", answers);
  }

  private static int questions(String model, Answers answers) {
    compile(model, answers);
    return answers.asked();
  }

  @Test
  void keptAnswersGiveTheSameBytesWithoutSymja(@TempDir Path folder) {
    RandomEnergy random = new RandomEnergy(1);
    String model = random.model(random.density(RandomEnergy.KINKED));
    Answers cold = new Answers(folder.resolve("answers"));
    Compilation first = compile(model, cold);
    Answers warm = new Answers(folder.resolve("answers"));
    assertThat(compile(model, warm)).isEqualTo(first);
    assertThat(cold.asked()).isPositive();
    assertThat(warm.asked()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(u^2 - 1)^2/4; (u^2 - 1.3)^2/7",
        "(u^2 - 1)^2/4; kappa*(2.5*u^2 - kappa)^2",
        "kappa*(u - 0.3)^2*(0.7 - u)^2; 5*(u - 0.25)^2*(0.85 - u)^2",
        "u*log(u) + (1 - u)*log(1 - u) + 3*u*(1 - u); u*log(u)/10 + (1 - u)*log(1 - u)/3 + 2.2*u*(1 - u)",
        "-log(1 + |grad(u)|^2)/2; -0.3*log(2 + |grad(u)|^2)",
        "cos(u); (2 + sin(x))*cos(3*u)",
        "(2 + u)^1.5; (3 + u)^2.7"
      })
  void otherNumbersAndNamesAskNothingNew(String density, String edited) {
    Answers answers = new Answers();
    int before = questions(Models.withEnergy(density), answers);
    String renamed = Models.withEnergy(edited).replaceAll("\\bu\\b", "phi").replace("kappa", "E");
    assertThat(questions(renamed, answers)).isPositive().isEqualTo(before);
  }

  @Test
  void aFamilysMembersAreDerivedOnce() {
    assertThat(questions(Models.grains(20), new Answers()))
        .isEqualTo(questions(Models.grains(7), new Answers()));
  }

  @Test
  void twoUsersOfOneFileKeepEachOthersAnswers(@TempDir Path folder) {
    Path file = folder.resolve("answers");
    Answers one = new Answers(file);
    Answers other = new Answers(file);
    compile(Models.withEnergy("cos(u)"), one);
    compile(Models.withEnergy("exp(u)"), other);
    assertThat(questions(Models.withEnergy("cos(u) + exp(u)"), new Answers(file)))
        .isZero();
  }

  @Test
  void nothingGoesToSymjaPastTheTimeLimit() {
    Answers answers = new Answers();
    var source = Sources.of("test.gflow", Models.withEnergy("cos(u)"));
    assertThatThrownBy(
            () -> ModelCompiler.derive(source, Duration.ZERO, answers, Explanation::text))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining("time limit of 0 seconds");
    assertThat(answers.asked()).isZero();
  }
}
