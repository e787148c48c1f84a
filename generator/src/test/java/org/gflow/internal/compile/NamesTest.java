package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.Field;
import org.gflow.Simulation;
import org.gflow.SimulationBuilder;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the user calls things, the code compiles and means the same. */
class NamesTest {
  private static final String HOSTILE =
      "class double Math Double parameters symbols places block grid out i n s w reach zero SPECIES"
          + " DoubleVector VectorMath Symbol Operator given value org java c1 t1 sum0 kx i0 _ yield"
          + " null this ε φ名 Phi phi dt_ values1 uData";

  /** Names that are Java's or the generator's, and every method that the classes inherit. */
  private static List<String> names() {
    Set<String> names = new TreeSet<>(List.of(HOSTILE.split(" ", -1)));
    Stream.of(Object.class, Simulation.class, SimulationBuilder.class)
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(method ->
            Modifier.isPublic(method.getModifiers()) || Modifier.isProtected(method.getModifiers()))
        .map(Method::getName)
        .forEach(names::add);
    names.addAll(List.of("build", "builder"));
    return List.copyOf(names);
  }

  private static String each(String format, String separator) {
    return names().stream()
        .map(name -> format.replace("%", name))
        .collect(Collectors.joining(separator));
  }

  @Test
  void anyNameServesAsAParameterOrAField(@TempDir Path folder) {
    String parameters = Models.square(
        "param " + each("% = 1", ", "),
        "field u = " + each("%", "*"),
        "energy " + each("%*exp(-%)*u^2", " + "),
        "mobility u = 1");
    String fields = Models.square(
        each("field % = 1", "\n"),
        "energy " + each("%^2", " + ") + " + log(Math) + sqrt(out*grid)",
        "monitor all = mean(exp(" + each("%", "*") + "*cos(x)^0))",
        "mobility " + each("%", ", ") + " = 1");
    List<ModelDefinition> models = Generated.load(folder, List.of(parameters, fields));
    double area = 4 * Math.PI * Math.PI;
    int count = names().size();
    assertThat(Generated.at(0, models.get(0), Map.of()).energy())
        .isCloseTo(area * count / Math.E, within(1e-9));
    assertThat(models.get(0).bind(Map.of("ε", 2.0)).parameters())
        .containsEntry("ε", 2.0)
        .hasSize(count);
    assertThat(Generated.at(0, models.get(1), Map.of()).energy())
        .isCloseTo(area * (count + 1), within(1e-9));
  }

  @Test
  void modelsNamedAfterJavaTypesShareAPackageWhateverTheirFilesAndComments(@TempDir Path folder) {
    List<String> names =
        List.of("List", "Model", "Math", "Builder", "Override", "Vector", "Simulation");
    String file = "a */ \\u000a $L \"é\n@b <c>.gflow";
    String body = Models.withEnergy("(sin(u) # */ \\u002a\\u002f $T {@code <b> \"\n + kappa/2)");
    List<Compilation> compilations = names.stream()
        .map(name ->
            ModelCompiler.compile(Sources.of(file, "model " + name + "\n" + body), "shared"))
        .toList();
    assertThat(Generated.build(folder, compilations))
        .extracting(ModelDefinition::fileName)
        .hasSameSizeAs(names)
        .containsOnly(file.substring(file.indexOf('/') + 1));
  }

  @Test
  void theBuilderAndTheAccessorsAreTyped(@TempDir Path folder) throws ReflectiveOperationException {
    String model = Models.square(
        "model Run",
        "param dt = 1",
        "field eta[i in 1..2] = i*dt",
        "energy eta[1]^2",
        "mobility eta = 1");
    Compilation compilation = Generated.sources(model);
    List<GeneratedFile> scalar =
        compilation.files().stream().filter(file -> !file.needsVectorModule()).toList();
    ModelDefinition definition = Generated.build(
            folder, List.of(new Compilation("", compilation.definitionClass(), scalar)))
        .get(0);
    assertThat(definition.bind(Map.of()).terms().vectorLoops()).isNull();
    Class<?> type = definition.getClass().getClassLoader().loadClass(compilation.modelClass());
    Object builder = type.getMethod("builder").invoke(null);
    builder.getClass().getMethod("dt_", double.class).invoke(builder, 3.0);
    try (Simulation run = (Simulation) builder.getClass().getMethod("build").invoke(builder)) {
      assertThat(((Field) type.getMethod("eta1").invoke(run)).toArray()[0])
          .isCloseTo(3, within(1e-14));
      assertThat(((Field) type.getMethod("eta", int.class).invoke(run, 2)).toArray()[0])
          .isCloseTo(6, within(1e-14));
    }
  }
}
