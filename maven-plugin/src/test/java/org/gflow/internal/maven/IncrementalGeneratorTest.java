package org.gflow.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncrementalGeneratorTest {
  private static final String MODEL = """
      axis x in [0, 1] points 8
      field u = x
      energy u^4
      mobility u = 1
      run until = 1
      """;

  @TempDir
  Path folder;

  private SourceEncoding encoding = new SourceEncoding(StandardCharsets.UTF_8);

  /** Builds the named models, and returns those that had to be generated. */
  private List<String> build(Path target, String packageName, Map<String, String> models)
      throws IOException {
    var generator = new IncrementalGenerator(
        target.resolve("sources"),
        target.resolve("vector"),
        target.resolve("classes"),
        encoding,
        GenerationLedger.read(target.resolve("gflow/ledger")));
    List<String> generated = new ArrayList<>();
    for (var model : new TreeMap<>(models).entrySet()) {
      String name = model.getKey();
      if (generator.add(
          name, new ModelFile(Path.of(name), Sources.of(name, model.getValue())), packageName)) {
        generated.add(name);
      }
    }
    generator.commit();
    return generated;
  }

  @Test
  void onlyAChangedModelOrOptionGeneratesAgain() throws IOException {
    assertThat(build(folder, "p", Map.of("a.gflow", MODEL, "b.gflow", MODEL))).hasSize(2);
    var edited = Map.of("a.gflow", MODEL, "b.gflow", MODEL.replace("u^4", "u^6"));
    assertThat(build(folder, "p", edited)).containsExactly("b.gflow");
    assertThat(build(folder, "p", edited)).isEmpty();
    assertThat(build(folder, "q", edited)).hasSize(2);
    assertThat(FileTrees.files(folder.resolve("sources/p"))).isEmpty();
    assertThat(FileTrees.files(folder.resolve("classes/p"))).isEmpty();
  }

  @Test
  void sourcesFollowTheProjectsEncoding() throws Exception {
    var models = Map.of("a.gflow", "param φ = 1\n" + MODEL.replace("u^4", "φ * u^4"));
    Path source = folder.resolve("sources/p/A.java");
    build(folder, "p", models);
    String text = Files.readString(source);
    assertThat(text).contains(" φ(");

    encoding = SourceEncoding.named(null);
    assertThat(build(folder, "p", models)).hasSize(1);
    assertThat(Files.readString(source, StandardCharsets.US_ASCII)).contains(" \\u03c6(");
    assertThat(SourceEncoding.named("utf-16").bytes(text))
        .asString(StandardCharsets.UTF_16)
        .isEqualTo(text);
    assertThatThrownBy(() -> SourceEncoding.named("UTF 9")).hasMessageContaining("`UTF 9`");
  }

  @Test
  void m2eIsToldOfEveryGoal() throws IOException {
    Path resources = Path.of("target/classes/META-INF");
    assertThat(goals(resources.resolve("m2e/lifecycle-mapping-metadata.xml")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(goals(resources.resolve("maven/plugin.xml")));
  }

  private static List<String> goals(Path file) throws IOException {
    return Pattern.compile("<goal>(\\w+)</goal>")
        .matcher(Files.readString(file))
        .results()
        .map(goal -> goal.group(1))
        .toList();
  }

  @Test
  void lostOrEditedOutputComesBack() throws IOException {
    var models = Map.of("a.gflow", MODEL);
    build(folder, "p", models);
    Path source = folder.resolve("sources/p/A.java");
    String text = Files.readString(source);
    Path vectorClass = FileTrees.files(folder.resolve("classes")).get(0);

    Files.writeString(source, "edited");
    build(folder, "p", models);
    assertThat(Files.readString(source)).isEqualTo(text);

    Files.delete(vectorClass);
    build(folder, "p", models);
    assertThat(vectorClass).exists();

    Files.writeString(folder.resolve("gflow/ledger"), "damaged");
    assertThat(build(folder, "p", models)).hasSize(1);
  }

  @Test
  void aDeletedModelTakesItsOutputAndNothingElse() throws IOException {
    build(folder, "p", Map.of("a.gflow", MODEL));
    Files.createFile(folder.resolve("classes/p/A$Builder.class"));
    Path users = Files.createFile(folder.resolve("classes/p/Analysis.class"));

    build(folder, "p", Map.of());

    assertThat(FileTrees.files(folder)).containsExactly(users, folder.resolve("gflow/ledger"));
  }

  @Test
  void aCopiedProjectLeavesTheOriginalAlone() throws IOException {
    build(folder.resolve("original"), "p", Map.of("a.gflow", MODEL));
    byte[] ledger = Files.readAllBytes(folder.resolve("original/gflow/ledger"));
    FileTrees.update(folder.resolve("copy/gflow/ledger"), ledger);

    build(folder.resolve("copy"), "p", Map.of());

    assertThat(folder.resolve("original/sources/p/A.java")).exists();
  }

  @Test
  void twoModelsWithOneClassNameAreAMistakeAndWriteNothing() {
    assertThatThrownBy(
            () -> build(folder, "p", Map.of("a.gflow", MODEL, "b.gflow", "model A\n" + MODEL)))
        .hasMessageContainingAll("b.gflow:1:1: error", "`A`", "a.gflow");
    assertThat(folder).isEmptyDirectory();
  }
}
