package org.gflow.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.packager.Library;
import org.gflow.internal.packager.ProjectTemplate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds separate projects through maven-invoker. */
class UserProjectIT {
  private static final Pattern SNIPPET =
      Pattern.compile("(?ms)(?:^`([^`\n]+)`[^\n]*:\n\n)?^```(\\w*)\n(.*?)^```$");

  @TempDir
  static Path repository;

  private static UserMaven maven;

  @TempDir
  Path folder;

  @BeforeAll
  static void install() throws IOException {
    maven = new UserMaven(repository);
  }

  @AfterAll
  static void unlink() throws IOException {
    maven.unlink();
  }

  @Test
  void aNewProjectBuildsTestsAndPacksThenFollowsItsEdits() throws Exception {
    Path project = folder.resolve("my solver");
    ProjectTemplate.write(project);
    Path pom = project.resolve("pom.xml");
    Files.writeString(pom, Files.readString(pom).replace(">UTF-8<", ">windows-1252<"));
    Path model = project.resolve("src/main/gflow/spinodal.gflow");
    Files.writeString(model, Files.readString(model) + "param φ = 1, é = 2\nmonitor 𝜌 = φ * é\n");

    assertThat(maven.run(project, "package").succeeded())
        .contains("Generating spinodal.gflow", "Tests run: 1, Failures: 0, Errors: 0")
        .doesNotContain("WARN", "ERROR");
    UserMaven.java(
            project,
            "-jar",
            "target/spinodal-solver.jar",
            "--points=32",
            "--until=0.01",
            "--out=run")
        .succeeded();
    assertThat(project.resolve("run/history.csv")).isNotEmptyFile();
    assertThat(runtimeLibraries(project))
        .as("libraries.tsv lists what Maven resolves for gflow-runtime")
        .containsExactlyInAnyOrderElementsOf(
            Library.ofSolver().stream().map(Library::artifact).toList());
    List<Path> vectorSources = FileTrees.files(project.resolve("target/gflow/vector-sources"));
    assertThat(vectorSources).isNotEmpty();
    for (Path source : vectorSources) {
      String name = source.getFileName().toString().replace(".java", ".class");
      assertThat(project.resolve("target/classes/org/example").resolve(name)).exists();
    }

    assertThat(maven.run(project, "compile").succeeded())
        .contains("Models are up to date", "Nothing to compile");

    Files.writeString(model, Files.readString(model).replace("eps^2", "epz^2"));
    Files.writeString(model.resolveSibling("other.gflow"), "axis x in [0, 1 points 8\n");
    assertThat(maven.run(project, "compile").failed())
        .contains(model + ":5:8: error:", "did you mean", "other.gflow:1:")
        .doesNotContain("\tat ");
  }

  @Test
  void everySnippetOfTheManualWorks() throws Exception {
    String lastSolverCommand = null;
    for (var snippet :
        SNIPPET.matcher(Files.readString(Path.of("../docs/maven.md"))).results().toList()) {
      String text = snippet.group(3);
      if (snippet.group(1) != null) {
        FileTrees.update(folder.resolve(snippet.group(1)), text.getBytes(StandardCharsets.UTF_8));
      } else if (snippet.group(2).equals("sh")) {
        for (String command : text.lines().toList()) {
          lastSolverCommand = command;
          run(command);
        }
      } else {
        assertThat(text).as("a snippet that this test cannot place").startsWith("<configuration>");
        Path pom = folder.resolve("pom.xml");
        Files.writeString(
            pom, Files.readString(pom).replace("<executions>", text + "<executions>"));
        run("mvn gflow:jar");
      }
    }
    assertThat(lastSolverCommand).startsWith("java -jar");
    assertThat(folder.resolve("target/solvers/allen-cahn-solver.jar"))
        .hasSameBinaryContentAs(folder.resolve("target/allen-cahn-solver.jar"));

    // The class in the project and the solver jar must agree on the energy at t = 1.
    String classPath = "target/classes" + File.pathSeparator + "target/allen-cahn-solver.jar";
    String[] printed =
        UserMaven.java(folder, "-cp", classPath, "org.example.Main").succeeded().split("\\s", -1);
    Path history = FileTrees.files(folder.resolve("out")).stream()
        .filter(f -> f.endsWith("history.csv"))
        .findAny()
        .orElseThrow();
    List<String> rows = Files.readAllLines(history);
    assertThat(Double.parseDouble(printed[1]))
        .isCloseTo(Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[3]), within(1e-12));
  }

  /** The artifacts on the class path of the project's test, less JUnit's. */
  private static Set<String> runtimeLibraries(Path project) throws IOException {
    Path report = project.resolve("target/surefire-reports/TEST-org.example.SpinodalTest.xml");
    return Files.readAllLines(report).stream()
        .filter(line -> line.contains("\"surefire.test.class.path\""))
        .flatMap(
            line -> Pattern.compile("([\\w-]+)-\\d[\\w.]*\\.jar").matcher(line).results())
        .map(jar -> jar.group(1))
        .filter(name -> !name.matches("junit-.*|opentest4j|apiguardian-api"))
        .collect(Collectors.toSet());
  }

  private void run(String command) throws Exception {
    String[] arguments = command.substring(command.indexOf(' ') + 1).split(" ", -1);
    (command.startsWith("mvn ") ? maven.run(folder, arguments) : UserMaven.java(folder, arguments))
        .succeeded();
  }
}
