package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static final String AWKWARD =
      IntStream.range(0, 300).mapToObj(Character::toString).collect(Collectors.joining()) + "数𝜓";

  @Test
  void textIsEscapedAsJacksonEscapesIt() {
    assertThat(Json.text(AWKWARD))
        .isEqualTo(
            '"' + new String(JsonStringEncoder.getInstance().quoteAsString(AWKWARD)) + "\"\n");
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    String text =
        Json.text(Map.of(AWKWARD, List.of(-1.5e-9, 7L, Double.NaN, Map.of(), List.of(AWKWARD))));
    assertThat(JsonReader.object(text))
        .isEqualTo(Map.of(AWKWARD, List.of("-1.5E-9", "7", "null", Map.of(), List.of(AWKWARD))));
  }

  @Test
  void anotherWritersLayoutIsRead() throws IOException {
    assertThat(JsonReader.object("\ufeff{\"a\\/\\u03c6\" :\r\n\t[ true,1e+3 ]}"))
        .isEqualTo(Map.of("a/φ", List.of("true", "1e+3")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "{}{}",
        "{a:1}",
        "{'a' 1}",
        "{'a':1,}",
        "{'a':[1 2]}",
        "{'a':[,1]}",
        "{'a':01}",
        "{'a':'\\x'}",
        "{'a':'\\u12g4'}"
      })
  void otherTextIsRefused(String text) {
    assertThatIOException().isThrownBy(() -> JsonReader.object(text.replace('\'', '"')));
  }

  @Test
  void aFileThatIsCutShortOrEndlesslyNestedIsRefused() {
    String text = Json.text(Map.of("a", List.of("\1\n", 2.5))).strip();
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThatIOException().isThrownBy(() -> JsonReader.object(cut));
    }
    assertThatIOException().isThrownBy(() -> JsonReader.object("{\"a\":" + "[".repeat(100_000)));
  }
}
