package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.gflow.RunException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run has warned of stays in its files, also over a resume. */
class WarningsTest {
  private static final String JUMP = "the initial state of `u` jumps by 7 across the periodic edge";

  private final Heat ramp = new Heat("1", List.of("ramp.csv"));
  private Path out;

  @BeforeEach
  void writeARamp(@TempDir Path scratch) throws IOException {
    out = scratch.resolve("run");
    Files.writeString(
        scratch.resolve("ramp.csv"),
        IntStream.range(10, 18)
            .mapToObj(x -> (x + ",").repeat(5) + x + "\n")
            .collect(Collectors.joining()));
  }

  private List<String> warnings() throws IOException {
    List<String> texts = new ArrayList<>();
    try (JsonParser json =
        new JsonFactory().createParser(out.resolve("summary.json").toFile())) {
      while (!"warnings".equals(json.currentName())) {
        assertThat(json.nextToken()).isNotNull();
      }
      assertThat(json.nextToken()).isEqualTo(JsonToken.START_ARRAY);
      while (json.nextToken() == JsonToken.VALUE_STRING) {
        texts.add(json.getText());
      }
    }
    return texts;
  }

  private String top() throws IOException {
    String page = Files.readString(out.resolve("report.html"));
    return page.substring(page.indexOf("<body>"), page.indexOf("<h2>"));
  }

  @Test
  void aRunWithoutWarningsHasAnEmptyList() throws IOException {
    Outcome.of(out, "--format none").is(0);
    assertThat(warnings()).isEmpty();
    assertThat(top()).doesNotContain("warning");
  }

  @Test
  void aWarningIsInTheFilesAndOutlastsEveryResume() throws IOException {
    Outcome first = Outcome.of(ramp, out, "--until 0.5");
    List<String> given = warnings();
    assertThat(given).singleElement().asString().startsWith(JUMP).contains("\n  hint: ");
    assertThat(first.messages()).containsOnlyOnce("warning: " + given.get(0));
    for (int until = 1; until <= 2; until++) {
      assertThat(Outcome.of(ramp, out, "--resume --quiet --until " + until).messages())
          .isEqualToIgnoringNewLines("earlier warning: " + given.get(0));
      assertThat(warnings()).isEqualTo(given);
      assertThat(top()).contains(given.get(0));
    }
    Outcome.of(out, "--overwrite").is(0);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void theReasonOfAStopIsTextAtTheTopOfTheReport() throws IOException {
    Heat stopping = Outcome.at(0.5, () -> {
      throw new RunException("u < 0 & </pre>");
    });
    Outcome.of(stopping, out, "--format none").is(1);
    assertThat(top()).contains("u &lt; 0 &amp; &lt;/pre&gt;");
  }

  /** The fixture has a flag for each kind of warning, and no texts. The first is set here. */
  @Test
  void aCheckpointWithoutTheTextsStillNamesTheKinds() throws IOException {
    Path fixture = Path.of("src/test/resources/fixtures/format-1");
    Files.copy(fixture.resolve("history.csv"), Files.createDirectory(out).resolve("history.csv"));
    byte[] bytes = Files.readAllBytes(fixture.resolve("checkpoint"));
    int name = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("warnings");
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.putDouble(name + "warnings".length(), 1);
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - 4);
    buffer.putInt(bytes.length - 4, (int) checksum.getValue());
    Files.write(out.resolve("checkpoint"), bytes);
    for (int until = 1; until <= 2; until++) {
      Outcome.of(out, "--resume --until " + until)
          .is(0, "earlier warning: the initial state jumps");
      assertThat(warnings()).singleElement().asString().contains("periodic edge");
    }
  }
}
