package org.gflow.internal.butterflies;

import static javax.lang.model.element.Modifier.FINAL;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.butterflies.Recipe.Complex;
import org.gflow.internal.butterflies.Recipe.Real;

/** Writes the class {@code RadixN}, a {@code Butterfly} of the vector back end. */
final class RadixWriter {
  private RadixWriter() {}

  static TypeSpec write(int radix) {
    return TypeSpec.classBuilder("Radix" + radix)
        .addJavadoc("The transform of $L rows.\n", radix)
        .addModifiers(FINAL)
        .superclass(ClassName.get(ButterflyGenerator.PACKAGE, "Butterfly"))
        .addMethod(method(radix, false))
        .addMethod(method(radix, true))
        .build();
  }

  /** One side of each method is the scratch rows, whose constant layout saves registers. */
  private static MethodSpec method(int radix, boolean twiddled) {
    Recipe recipe = new Recipe();
    List<Complex> x = new ArrayList<>();
    for (int j = 0; j < radix; j++) {
      x.add(
          twiddled
              ? new Complex(load(recipe, row("re", j, "step")), load(recipe, row("im", j, "step")))
              : new Complex(
                  load(recipe, row("re", 2 * j, "WIDTH")),
                  load(recipe, row("re", 2 * j + 1, "WIDTH"))));
    }
    List<Complex> y = new Dft(recipe).of(x);
    for (int k = 0; k < radix; k++) {
      Complex value = twiddled && k > 0 ? twiddle(recipe, y.get(k), 3 * (k - 1)) : y.get(k);
      String row = row("toRe", k, "toStep");
      recipe.store(value.re(), "y", twiddled ? "(" + row + ") & SMALL" : row);
      recipe.store(
          value.im(), "y", twiddled ? "((" + row + ") & SMALL) + WIDTH" : row("toIm", k, "toStep"));
    }
    MethodSpec.Builder method = MethodSpec.methodBuilder(twiddled ? "twiddled" : "plain")
        .addAnnotation(Override.class)
        .addParameter(ClassName.get(ButterflyGenerator.PACKAGE, "Sweep"), "sweep")
        .addStatement("double[] x = sweep.x")
        .addStatement("double[] y = sweep.y")
        .beginControlFlow("for (int i = 0; i < sweep.count; i++)")
        .addStatement("int toRe = sweep.toRe + i * sweep.toAdvance")
        .addStatement("int toStep = sweep.toStep");
    if (twiddled) {
      method
          .addStatement("int re = sweep.re + i * sweep.advance")
          .addStatement("int im = re + sweep.gap")
          .addStatement("int step = sweep.step")
          .addStatement("double[] twiddles = sweep.twiddles")
          .addStatement("int at = sweep.twiddleAt + i * sweep.twiddleAdvance");
    } else {
      method
          .addStatement("int re = (sweep.re + i * sweep.advance) & SMALL")
          .addStatement("int toIm = toRe + sweep.gap");
    }
    return method.addCode(recipe.code()).endControlFlow().build();
  }

  /** y (cos + i sin), from a table that holds cos, sin and −sin. */
  private static Complex twiddle(Recipe recipe, Complex y, int entry) {
    Real cos = recipe.let("$T.broadcast(LANES, twiddles[at + $L])", Recipe.VECTOR, entry);
    return new Complex(
        mix(recipe, y.re(), cos, y.im().negated(), entry), mix(recipe, y.im(), cos, y.re(), entry));
  }

  /** a cos + b sin. */
  private static Real mix(Recipe recipe, Real a, Real cos, Real b, int entry) {
    int sine = entry + (a.negative() == b.negative() ? 1 : 2);
    Real sum =
        recipe.let("$L.fma($L, $L.mul(twiddles[at + $L]))", a.name(), cos.name(), b.name(), sine);
    return a.negative() ? sum.negated() : sum;
  }

  private static Real load(Recipe recipe, String index) {
    return recipe.let("$T.fromArray(LANES, x, $L)", Recipe.VECTOR, index);
  }

  private static String row(String start, int row, String step) {
    return row == 0 ? start : row == 1 ? start + " + " + step : start + " + " + row + " * " + step;
  }
}
