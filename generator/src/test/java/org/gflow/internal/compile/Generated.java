package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.gflow.Backend;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.syntax.Sources;

/** Compiles models to classes for tests, many in one call of javac, and insists on no warning. */
final class Generated {
  private Generated() {}

  static Compilation sources(String model) {
    return ModelCompiler.compile(Sources.of("test.gflow", model), "models");
  }

  static List<ModelDefinition> load(Path folder, List<String> models) {
    List<Compilation> compilations = new ArrayList<>();
    for (String model : models) {
      compilations.add(
          ModelCompiler.compile(Sources.of("test.gflow", model), "m" + compilations.size()));
    }
    return build(folder, compilations);
  }

  static List<ModelDefinition> build(Path folder, List<Compilation> compilations) {
    try {
      List<Path> paths = new ArrayList<>();
      for (Compilation compilation : compilations) {
        for (GeneratedFile file : compilation.files()) {
          Path path = folder.resolve(file.path());
          Files.createDirectories(path.getParent());
          paths.add(Files.writeString(path, file.text()));
        }
      }
      javac(paths);
      var loader =
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, Generated.class.getClassLoader());
      List<ModelDefinition> definitions = new ArrayList<>();
      for (Compilation compilation : compilations) {
        Class<?> type = loader.loadClass(compilation.definitionClass());
        definitions.add((ModelDefinition) type.getConstructor().newInstance());
      }
      return definitions;
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot build the models", e);
    }
  }

  private static void javac(List<Path> paths) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter log = new StringWriter();
    List<String> flags = List.of(
        "-proc:none",
        "-Xlint:all,-path",
        "-Xdoclint:all,-missing",
        "--add-modules=jdk.incubator.vector");
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      javac
          .getTask(log, files, null, flags, null, files.getJavaFileObjectsFromPaths(paths))
          .call();
    }
    assertThat(log.toString().lines())
        .allMatch(line -> line.contains("incubating") || line.equals("1 warning"), log.toString());
  }

  static Run start(ModelDefinition definition, Map<String, Double> parameters) {
    Options options = new Options();
    options.parameters.putAll(parameters);
    options.backend = Backend.PORTABLE;
    options.warnings = warning -> {};
    return Plan.of(definition, options).start();
  }

  /** The row at the given time. */
  static Row at(double time, ModelDefinition definition, Map<String, Double> parameters) {
    try (Run run = start(definition, parameters)) {
      while (run.last().time() < time) {
        run.stepToward(time);
      }
      return run.last();
    }
  }
}
