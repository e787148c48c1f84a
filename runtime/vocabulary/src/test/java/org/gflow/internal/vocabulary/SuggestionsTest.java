package org.gflow.internal.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  @ParameterizedTest
  @CsvSource({"kapa,kappa", "kpapa,kappa", "KAPPA,kappa", "ϕ,φ", "eps3,eps1", "v,", "sigma,"})
  void onlyACloseWordIsSuggested(String typed, String meant) {
    assertThat(Suggestions.closest(typed, List.of("u", "kappas", "kappa", "φ", "eps1", "eps2")))
        .isEqualTo(Optional.ofNullable(meant));
  }
}
