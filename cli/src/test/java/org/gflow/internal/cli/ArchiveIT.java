package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gflow.internal.files.Version;
import org.gflow.internal.packager.FileTrees;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archive that {@code mvn package} made, unpacked outside the sources. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String NAME = "gflow-" + Version.current();

  @TempDir
  static Path installed;

  @TempDir
  Path folder;

  private static String firstWords;

  /** The first start is that of three ranks, which have nothing to run. */
  @BeforeAll
  static void unpack() throws Exception {
    firstWords = Outcome.ofScript(
            installed, """
            mkdir 'my tools' bin
            tar -xzf '%s.tar.gz' -C 'my tools'
            ln -s '../my tools/%s/bin/gflow' bin/gflow
            for rank in 0 1 2; do GFLOW_CACHE=$PWD/cache PMI_RANK=$rank bin/gflow --version --mpi & done
            wait
            """.formatted(Path.of("target", NAME).toAbsolutePath(), NAME))
        .exited(0)
        .err();
  }

  @Test
  void theFirstStartSaysOnceWhatItDoesAndLeavesASmallArchive() throws IOException {
    assertThat(firstWords).containsOnlyOnce("preparing for quick starts");
    assertThat(FileTrees.files(installed.resolve("cache/archives")))
        .filteredOn(file -> !file.toString().endsWith(".jar"))
        .singleElement()
        .satisfies(archive -> assertThat(Files.size(archive))
            .as("with Symja's classes it is larger: renew the `derivatives` that Rehearsal leaves")
            .isBetween(10_000_000L, 42_000_000L));
  }

  @Test
  void noLinkInTheManualIsDead() throws IOException {
    Pattern link = Pattern.compile("(?:]\\(|\\b(?:src|href)=\")(?!\\w+:)([^)\"#\\s]+)");
    List<Path> pages = FileTrees.files(installed.resolve("my tools")).stream()
        .filter(file -> file.toString().endsWith(".md"))
        .toList();
    assertThat(pages).hasSizeGreaterThan(10);
    List<String> dead = new ArrayList<>();
    for (Path page : pages) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
      link.matcher(prose)
          .results()
          .filter(found -> !Files.exists(page.resolveSibling(found.group(1))))
          .forEach(found -> dead.add(page.getFileName() + ": " + found.group(1)));
    }
    assertThat(dead).as("links to what assembly.xml leaves out").isEmpty();
  }

  /** The comment keeps the tests from finding each other's models in the cache. */
  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("decay.gflow"), CommandLineTest.DECAY + "# " + folder);
  }

  private Outcome shell(String script) throws Exception {
    return Outcome.ofScript(
        folder,
        "export GFLOW_CACHE='%1$s/cache' PATH='%1$s/bin':$JAVA_HOME/bin:$PATH\n"
                .formatted(installed)
            + script);
  }

  @Test
  void aSecondRunStartsNoCompilerAndComesFromTheClassArchive() throws Exception {
    Outcome outcome = shell("""
            rm -f "$GFLOW_CACHE/derivatives"
            GFLOW_OPTS=-Xlog:class+load:file=first.log gflow run decay.gflow --quiet --out a
            GFLOW_OPTS=-Xlog:class+load:file=second.log gflow run decay.gflow --quiet --out b --set a=2 --points 32
            """);

    assertThat(outcome.exited(0).err()).doesNotContainIgnoringCase("warning");
    CommandLineTest.assertDecayed(folder.resolve("b"), 2);
    String[] compilers = {
      "org.matheclipse.core", "com.sun.tools.javac.main", "org.antlr.v4.runtime.Parser"
    };
    assertThat(Files.readString(folder.resolve("first.log"))).contains(compilers);
    assertThat(Files.readString(folder.resolve("second.log")))
        .doesNotContain(compilers)
        .contains("org.gflow.internal.cli.Main source: shared objects file")
        .doesNotContainPattern("jdk.incubator.vector.DoubleVector source: (?!shared)");
  }

  @Test
  void anyNameWorksInTheCLocale() throws Exception {
    shell("""
            export LC_ALL=C
            mkdir 'größe 1'
            sed 's/a = 1/ε = 1, a = ε/' decay.gflow > 'größe 1/相 "\\φ" $1*.gflow'
            gflow run 'größe 1'/*.gflow --set ε=2 --format none --out ünd
            cmp 'größe 1'/*.gflow 'ünd/相 "\\φ" $1*.gflow'
            mv ünd run
            rm -r 'größe 1'
            """).exited(0);
    CommandLineTest.assertDecayed(folder.resolve("run"), 2);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameInALegacyCodePageIsFound() throws Exception {
    shell("""
            name=$(printf 'caf\\351')
            mkdir "$name" && cp decay.gflow "$name/$name.gflow"
            gflow check "$name/$name.gflow"
            rm -r "$name"
            """).exited(0);
  }

  @Test
  void aJavaWithoutACompilerIsToldSoYetRunsACachedModel() throws Exception {
    String run = "gflow run decay.gflow --format none\n";
    String withoutCompiler = "GFLOW_OPTS='--limit-modules java.se,jdk.unsupported' " + run;

    assertThat(shell(withoutCompiler).exited(1).err()).contains("needs a JDK");
    shell(run + withoutCompiler).exited(0);
  }

  @Test
  void aSolverJarStandsAlone() throws Exception {
    Outcome outcome = shell("""
            for row in $(seq 16); do echo 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1; done > start.csv
            sed 's/field u = 1/field u = file("start.csv")/' decay.gflow > packed.gflow
            gflow jar packed.gflow --out solver.jar 2>/dev/null
            rm start.csv packed.gflow
            java -jar solver.jar --set a=2 --format npy,png,vti,h5 --backend vector --quiet --out run
            """);

    assertThat(outcome.exited(0).err())
        .doesNotContainIgnoringCase("warning")
        .doesNotContain("SLF4J");
    CommandLineTest.assertDecayed(folder.resolve("run"), 2);
    assertThat(Files.size(folder.resolve("solver.jar"))).isLessThan(12_000_000);
    try (var jar = new JarFile(folder.resolve("solver.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains(
              "META-INF/licences/JTransforms.txt",
              "META-INF/licences/commons-lang3/NOTICE.txt",
              "META-INF/licences/gflow-runtime/DejaVu.txt")
          .noneMatch(name ->
              name.matches("org/(matheclipse|antlr|gflow/internal/(compile|syntax|cli))/.*"));
    }
  }

  @Test
  void theZipHasBothLaunchersAndCompletionAndEveryJarHasItsLicenceListed() throws IOException {
    String licences = Files.readString(Path.of("../docs/licences.md"));
    try (var zip = new ZipFile("target/" + NAME + ".zip")) {
      List<String> names = zip.stream()
          .map(entry -> entry.getName().substring(NAME.length() + 1))
          .toList();
      assertThat(names).contains("bin/gflow", "bin/gflow.cmd", "completion/gflow.bash");
      assertThat(names)
          .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("lib/gflow-"))
          .isNotEmpty()
          .allSatisfy(
              jar -> assertThat(licences).contains(jar.replaceFirst("lib/(.*?)-\\d.*", "`$1`")));
    }
  }
}
