package org.gflow.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  static List<String> models() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/gflow"))) {
      return files
          .map(file -> file.getFileName().toString().replace(".gflow", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theStartOfARunKeepsThePromises(String model) {
    Example coarse = new Example(model, "--points 32 --threads 1");
    double until = Math.min(10, coarse.plan(warning -> {}).settings().until() / 50);

    Outcome outcome = coarse.with("--until " + until).run();

    assertThat(outcome.faults()).isEmpty();
    assertThat(outcome.last().time()).isEqualTo(until);
    assertThat(outcome.last().energy())
        .isFinite()
        .isNotEqualTo(outcome.history().get(0).energy());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theGalleryLinksToTheModel(String model) {
    assertThat(Path.of("../docs/gallery.md"))
        .content(StandardCharsets.UTF_8)
        .contains("(../examples/src/main/gflow/" + model + ".gflow)");
  }

  @Test
  void savStopsOnTheThinFilmWhereTheMultiplierGoesOn() {
    Example film = new Example("thin-film", "--points 64 --until 2");

    Outcome multiplier = film.run();
    Outcome sav = film.with("--scheme sav --sav-shift 10").run();

    assertThat(multiplier.faults()).isEmpty();
    assertThat(multiplier.last().energy()).isLessThan(-10);
    assertThat(sav.stop()).contains("sav_shift");
  }

  @Test
  void aDeepQuenchStaysInsideTheLogarithmsDomain() {
    Outcome outcome =
        new Example("flory-huggins", "--points 64 --set chi=5 --set kappa=0.16 --until 0.5").run();

    assertThat(outcome.faults()).isEmpty();
    assertThat(outcome.history())
        .allMatch(step -> step.value("least") > 0 && step.value("most") < 1);
    assertThat(outcome.last().value("most")).isGreaterThan(0.97);
  }
}
