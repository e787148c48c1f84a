package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Map;

/** The types that generated code uses. They go by name: the generator needs no runtime. */
final class Types {
  static final ClassName AXIS = spi("Axis");
  static final ClassName BLOCK = spi("Block");

  static final ClassName CONSTRAINT = spi("Constraint");
  static final ClassName COUPLING = spi("Coupling");
  static final ClassName CROSS_MOBILITY = spi("CrossMobility");
  static final ClassName DENSITY = spi("Density");
  static final ClassName NESTED = spi("Nested");
  static final ClassName REACTION = spi("Reaction");
  static final ClassName WALL_PLACE = spi("WallPlace");
  static final ClassName DOMAIN = spi("Domain");
  static final ClassName FIELD_SPEC = spi("FieldSpec");
  static final ClassName FORMULA = spi("Formula");
  static final ClassName GRID_FUNCTION = spi("GridFunction");
  static final ClassName JET = spi("Jet");
  static final ClassName LOCATED = spi("Located");
  static final ClassName LOOPS = spi("Loops");
  static final ClassName MOBILITY = spi("Mobility");
  static final ClassName MODE_BLOCK = spi("ModeBlock");
  static final ClassName MODE_SUMS = spi("ModeSums");
  static final ClassName MODEL = spi("Model");
  static final ClassName MODEL_DEFINITION = spi("ModelDefinition");
  static final ClassName MONITOR = spi("Monitor");
  static final ClassName OPERATOR = spi("Operator");
  static final ClassName PLACE = spi("Place");
  static final ClassName RUN_KEYS = spi("RunKeys");
  static final ClassName SAVE_TIMES = spi("SaveTimes");
  static final ClassName SINGULARITY = spi("Singularity");
  static final ClassName SPLINE = spi("Spline");
  static final ClassName STEPPER = spi("Stepper");
  static final ClassName SYMBOL = spi("Symbol");
  static final ClassName TERMS = spi("PointwiseTerms");
  static final ClassName WEIGHTS = spi("Weights");
  static final ClassName WORKSPACE = spi("Workspace");
  static final ClassName FIELD = ClassName.get("org.gflow", "Field");
  static final ClassName SCHEME = ClassName.get("org.gflow", "Scheme");
  static final ClassName SIMULATION = ClassName.get("org.gflow", "Simulation");
  static final ClassName SIMULATION_BUILDER = ClassName.get("org.gflow", "SimulationBuilder");
  static final ClassName VECTOR_MATH = ClassName.get("org.gflow.internal.vector", "VectorMath");
  static final ClassName VECTOR = incubator("DoubleVector");
  static final ClassName VECTOR_OPERATORS = incubator("VectorOperators");
  static final ClassName VECTOR_SPECIES = incubator("VectorSpecies");
  static final TypeName NUMBER = ClassName.get(Double.class);

  private Types() {}

  static TypeName listOf(TypeName element) {
    return ParameterizedTypeName.get(ClassName.get(List.class), element);
  }

  static TypeName byName(TypeName value) {
    return ParameterizedTypeName.get(ClassName.get(Map.class), ClassName.get(String.class), value);
  }

  static TypeName located(TypeName value) {
    return ParameterizedTypeName.get(LOCATED, value);
  }

  private static ClassName spi(String name) {
    return ClassName.get("org.gflow.internal.model", name);
  }

  private static ClassName incubator(String name) {
    return ClassName.get("jdk.incubator.vector", name);
  }
}
