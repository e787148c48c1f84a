package org.gflow.internal.butterflies;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import org.gflow.internal.butterflies.Recipe.Real;

/** Writes the class {@code TransposeN}, which transposes N vectors of N lanes. */
final class TransposeWriter {
  private static final TypeName SQUARE =
      ClassName.get("org.gflow.internal.kernel", "Crossing", "Square");
  private static final TypeName SHUFFLE = ofDoubles("VectorShuffle");
  private static final TypeName MASK = ofDoubles("VectorMask");

  private TransposeWriter() {}

  static TypeSpec write(int lanes) {
    TypeSpec.Builder type = TypeSpec.classBuilder("Transpose" + lanes)
        .addJavadoc("The transpose of $L vectors of as many lanes.\n", lanes)
        .addModifiers(FINAL)
        .superclass(ClassName.get(ButterflyGenerator.PACKAGE, "Transpose"));
    if (lanes == 2) {
      return type.addMethod(overSquares(inScalars(lanes))).build();
    }
    for (int i = 1; i < lanes; i++) {
      type.addField(constant(SHUFFLE, "FLIP" + i, "flipping(" + i + ")"));
      if (Integer.bitCount(i) == 1) {
        type.addField(constant(MASK, "BIT" + i, "withBit(" + i + ")"));
      }
    }
    return type.addMethod(overSquares(inVectors(lanes))).build();
  }

  private static MethodSpec overSquares(CodeBlock square) {
    return MethodSpec.methodBuilder("apply")
        .addAnnotation(Override.class)
        .addParameter(ArrayTypeName.of(SQUARE), "squares")
        .addParameter(int.class, "blocks")
        .addParameter(double[].class, "x")
        .addParameter(int.class, "at")
        .addParameter(double[].class, "y")
        .addParameter(int.class, "toAt")
        .beginControlFlow("for (int i = 0; i < 4 * blocks; i++)")
        .addStatement("$T square = squares[i & 3]", SQUARE)
        .addStatement("int a = at + square.a().at(i >> 2)")
        .addStatement("int b = at + square.b().at(i >> 2)")
        .addStatement("int to = toAt + square.to().at(i >> 2)")
        .addStatement("int bStep = square.bStep()")
        .addStatement("int toStep = square.toStep()")
        .addCode(square)
        .endControlFlow()
        .build();
  }

  /**
   * On ARM, JDK 17 and 21 do not compile {@code rearrange} of two doubles (JDK-8350463), and each
   * call allocates. These scalars round as the vectors do.
   */
  private static CodeBlock inScalars(int lanes) {
    CodeBlock.Builder loads = CodeBlock.builder()
        .addStatement("double alpha = square.alpha()")
        .addStatement("double beta = square.beta()");
    CodeBlock.Builder stores = CodeBlock.builder();
    for (int i = 0; i < lanes; i++) {
      for (int j = 0; j < lanes; j++) {
        loads.addStatement(
            "double y$1L$2L = Math.fma(x[a + $3L], alpha, x[b + $2L * bStep + $1L] * beta)",
            i,
            j,
            2 * lanes * j + i);
        stores.addStatement("y[to + $1L * toStep + $2L] = y$1L$2L", i, j);
      }
    }
    return loads.add(stores.build()).build();
  }

  /**
   * Moving lane j of row i to lane i ^ j puts each element in a lane that it shares with its mirror
   * image. Blends then exchange rows one bit at a time, and the same permutations put the lanes back.
   */
  private static CodeBlock inVectors(int lanes) {
    Recipe recipe = new Recipe();
    Real[] rows = new Real[lanes];
    for (int i = 0; i < lanes; i++) {
      Real a = recipe.let("$T.fromArray(LANES, x, a + $L)", Recipe.VECTOR, 2 * lanes * i);
      Real b = recipe.let("$T.fromArray(LANES, x, b + $L * bStep)", Recipe.VECTOR, i);
      rows[i] = flip(recipe, recipe.let("$L.fma(alpha, $L.mul(beta))", a.name(), b.name()), i);
    }
    for (int bit = 1; bit < lanes; bit *= 2) {
      Real[] before = rows.clone();
      for (int i = 0; i < lanes; i++) {
        rows[i] = recipe.let("$L.blend($L, BIT$L)", before[i].name(), before[i ^ bit].name(), bit);
      }
    }
    for (int i = 0; i < lanes; i++) {
      recipe.store(flip(recipe, rows[i], i), "y", "to + " + i + " * toStep");
    }
    return CodeBlock.builder()
        .addStatement("$1T alpha = $1T.broadcast(LANES, square.alpha())", Recipe.VECTOR)
        .addStatement("$1T beta = $1T.broadcast(LANES, square.beta())", Recipe.VECTOR)
        .add(recipe.code())
        .build();
  }

  private static Real flip(Recipe recipe, Real row, int bits) {
    return bits == 0 ? row : recipe.let("$L.rearrange(FLIP$L)", row.name(), bits);
  }

  private static FieldSpec constant(TypeName type, String name, String value) {
    return FieldSpec.builder(type, name, PRIVATE, STATIC, FINAL)
        .initializer(value)
        .build();
  }

  private static TypeName ofDoubles(String name) {
    return ParameterizedTypeName.get(
        ClassName.get("jdk.incubator.vector", name), ClassName.get(Double.class));
  }
}
