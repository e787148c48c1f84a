package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gflow.internal.files.Version;
import org.gflow.internal.packager.Library;
import org.junit.jupiter.api.Test;

/** Holds the archive and the list for solver jars to the table in docs/licences.md. */
class LicencesIT {
  private static final String NAME = "gflow-" + Version.current();
  private static final Pattern TEXT = Pattern.compile("[\\w.-]+\\.txt");

  /** The shortest licence, MIT's, has about a thousand letters. */
  private static final long SHORTEST = 1000;

  /** The texts in the rows that mention something. */
  private static List<String> texts(String mention) throws IOException {
    return Files.readAllLines(Path.of("../docs/licences.md")).stream()
        .filter(line -> line.startsWith("|") && line.contains(mention))
        .flatMap(row -> TEXT.matcher(row).results().map(MatchResult::group))
        .toList();
  }

  @Test
  void everyLibraryOfTheArchiveHasItsTextsThere() throws IOException {
    try (var zip = new ZipFile("target/" + NAME + ".zip")) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.endsWith(".jar") && !name.contains("/lib/gflow-"))
          .isNotEmpty()
          .allSatisfy(jar ->
              assertThat(texts(jar.replaceFirst(".*/(.*?)-\\d.*", "`$1`"))).isNotEmpty());
      assertThat(zip.stream()
              .filter(entry -> entry.getName().startsWith(NAME + "/licences/"))
              .filter(entry -> entry.getSize() >= SHORTEST)
              .map(entry -> entry.getName().replaceFirst(".*/", "")))
          .hasSameElementsAs(texts(""));
    }
  }

  @Test
  void everyLibraryOfASolverJarHasTheTextsOfItsRow() {
    assertThat(Library.ofSolver())
        .filteredOn(library -> !library.artifact().startsWith("gflow-"))
        .isNotEmpty()
        .allSatisfy(library -> assertThat(library.licences())
            .isNotEmpty()
            .isSubsetOf(texts("`" + library.artifact() + "`"))
            .allMatch(text -> Library.class.getResource("licences/" + text) != null));
  }
}
