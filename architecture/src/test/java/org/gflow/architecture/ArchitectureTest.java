package org.gflow.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String INTERNAL = "org.gflow.internal.";
  private static final JavaClasses MAIN = new ClassFileImporter()
      .withImportOption(new ImportOption.DoNotIncludeTests())
      .importPackages("org.gflow");

  /** The top-level classes with a source file, in the modules whose folders match a pattern. */
  private static Stream<String> written(String modules) throws IOException {
    List<String> names = new ArrayList<>();
    Matcher module = Pattern.compile("<module>(" + modules + ")</module>")
        .matcher(Files.readString(Path.of("../pom.xml")));
    while (module.find()) {
      Path root = Path.of("..", module.group(1), "src/main/java");
      try (Stream<Path> files = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
        files
            .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
            .filter(name -> name.matches("[\\w.]+\\.java"))
            .forEach(name -> names.add(name.substring(0, name.lastIndexOf('.'))));
      }
    }
    return names.stream();
  }

  @Test
  void theRulesSeeEveryClassOfEveryModule() throws IOException {
    assertThat(written(".*")).isNotEmpty().allMatch(MAIN::contain);
  }

  @Test
  void noInternalPackagesFormACycle() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(MAIN);
  }

  /** The benchmarks are clients: they hold generated models, and run them as a user would. */
  @Test
  void internalCodeUsesOnlyThePublicTypesThatNeedNothingInternal() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .and()
        .resideOutsideOfPackage(INTERNAL + "benchmarks..")
        .should()
        .dependOnClassesThat(describe(
            "are public and need internal code",
            type ->
                type.getPackageName().equals("org.gflow") && needsInternal(type, new HashSet<>())))
        .check(MAIN);
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    Map<String, List<String>> byName = written(".*")
        .collect(Collectors.groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)));
    assertThat(byName.values()).filteredOn(classes -> classes.size() > 1).isEmpty();
  }

  /** The butterflies are written at build time, and are not part of the runtime. */
  @Test
  void theRuntimeUsesNoOtherModule() throws IOException {
    String[] runtime = written("runtime/(?!butterflies).*")
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .distinct()
        .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAnyPackage(runtime)
        .should()
        .dependOnClassesThat(resideInAPackage("org.gflow..").and(resideOutsideOfPackages(runtime)))
        .check(MAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "org.antlr, syntax",
    "org.matheclipse, derive",
    "com.palantir.javapoet, emit butterflies",
    "com.fasterxml.jackson, files",
    "com.twelvemonkeys, files.picture",
    "com.sun.jna, mpi"
  })
  void aLibraryStaysInItsStage(String library, String stages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(Stream.of(stages.split(" ", -1))
            .map(stage -> INTERNAL + stage + "..")
            .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(MAIN);
  }

  private static boolean needsInternal(JavaClass type, Set<JavaClass> seen) {
    return type.getName().startsWith(INTERNAL)
        || (type.getPackageName().equals("org.gflow")
            && seen.add(type)
            && type.getDirectDependenciesFromSelf().stream()
                .anyMatch(use -> needsInternal(use.getTargetClass().getBaseComponentType(), seen)));
  }
}
