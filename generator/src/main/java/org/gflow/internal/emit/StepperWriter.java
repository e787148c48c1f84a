package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.lower.Kernels;
import org.gflow.internal.lower.ModeKernels;
import org.gflow.internal.lower.Stage;
import org.gflow.internal.lower.TimeScheme;

/** Writes a scheme's stepper for one model, in the order of a step; and its twin on the Vector API. */
final class StepperWriter {
  static final ParameterSpec REACH =
      ParameterSpec.builder(double.class, "reach").build();

  private final Context context;
  private final KernelWriter writer;
  private final Kernels kernels;
  private final CodeBlock slopeDoc;

  /** Whether the fields with a constant mobility are forced, as far as that can happen. */
  private final SortedSet<Boolean> forcings = new TreeSet<>();

  private final boolean anyVarying;

  StepperWriter(Context context, KernelWriter writer, Kernels kernels, CodeBlock slopeDoc) {
    this.context = context;
    this.writer = writer;
    this.kernels = kernels;
    this.slopeDoc = slopeDoc;
    List<Equation> equations = context.derivation().equations();
    anyVarying =
        equations.stream().anyMatch(equation -> !equation.flow().varying().isEmpty());
    for (Equation equation : equations) {
      if (equation.flow().varying().isEmpty()) {
        forcings.add(equation.forcing() != null);
        // A temperature may yet be 0.
        forcings.add(equation.forcing() != null || equation.temperature() != null);
      }
    }
  }

  TypeSpec scalar(TimeScheme scheme) {
    ClassWriter type = writer.start(
        scheme.suffix,
        scheme.title
            + " with a Lagrange multiplier eta, for a step h that is w times as long as the last:"
            + " (a d - c dLast)/h = f - G [L (u + theta d) + eta F'(u*)], with the increment d = p + (eta - 1) q.",
        false);
    type.takes(context.type("Parameters"), "parameters")
        .mayBeExtended()
        .type()
        .addSuperinterface(Types.STEPPER);
    type.add(weights(scheme));
    MethodSpec.Builder extrapolate = extrapolate(scheme);
    if (scheme.extrapolates()) {
      extrapolate.addStatement("double reach = $L", scheme.reach);
    }
    writer.add(
        type,
        extrapolate,
        scheme.extrapolates() ? List.of(REACH) : List.of(),
        kernels.slope(scheme.extrapolates()),
        false);
    addSolve(type, scheme, false);
    if (anyVarying) {
      type.add(KernelWriter.head(
              "sum", Literals.doc("The sums, for a mobility that varies."), Types.MODE_BLOCK)
          .addCode(withWeights(scheme, ModeKernels.sum(scheme))));
    }
    type.add(etaPolynomial(scheme));
    return type.build();
  }

  TypeSpec vector(TimeScheme scheme) {
    ClassWriter type = writer.start(
        Emitter.VECTOR + scheme.suffix,
        "The loops of " + context.type(scheme.suffix).simpleName() + " on the Vector API.",
        true);
    type.type().superclass(context.type(scheme.suffix));
    type.constructor()
        .addParameter(context.type("Parameters"), "parameters")
        .addStatement("super(parameters)");
    type.takes(context.type(Emitter.VECTOR + "Loops"), "loops");
    type.add(extrapolate(scheme)
        .addStatement("loops.slope(block, $L)", scheme.extrapolates() ? scheme.reach : "0.0"));
    addSolve(type, scheme, true);
    return type.build();
  }

  private static MethodSpec.Builder weights(TimeScheme scheme) {
    return ClassWriter.overriding("weights", Types.WEIGHTS)
        .addParameter(double.class, "w")
        .addComment("theta, a, c, reach, and the shares of H and L in the least stabiliser.")
        .addStatement(
            "return new $T($L, $L, $L, $L, $L, $L)",
            Types.WEIGHTS,
            scheme.theta,
            scheme.hasMemory() ? scheme.a : "1.0",
            scheme.hasMemory() ? scheme.c : "0.0",
            scheme.extrapolates() ? scheme.reach : "0.0",
            scheme.ofH,
            scheme.ofL);
  }

  private MethodSpec.Builder extrapolate(TimeScheme scheme) {
    String at = scheme.extrapolates() ? "u* = u + reach dLast" : "u* = u";
    CodeBlock doc = Literals.doc("1. The derivatives of F at " + at + ".").toBuilder()
        .add(slopeDoc)
        .build();
    return KernelWriter.head("extrapolate", doc, Types.BLOCK).addParameter(double.class, "w");
  }

  private void addSolve(ClassWriter type, TimeScheme scheme, boolean vector) {
    CodeBlock least = Literals.doc("2. The least stabiliser S, from the bound H on F''.");
    type.add(KernelWriter.head("stabilize", least, Types.MODE_BLOCK)
        .addCode(writer.loop(ModeKernels.stabilize(scheme, vector))));
    if (forcings.isEmpty()) {
      return;
    }
    CodeBlock doc = Literals.doc(
        "3. Solves for p and q in each mode, and sums what eta and the guard need. A sum's digit is its power of eta - 1.");
    MethodSpec.Builder choice = KernelWriter.head("solve", doc, Types.MODE_BLOCK);
    List<MethodSpec.Builder> forms = new ArrayList<>();
    int left = 2 * forcings.size();
    for (boolean forced : forcings) {
      for (boolean stabilized : new boolean[] {true, false}) {
        String name = "solve" + (stabilized ? "Stabilized" : "Plain") + (forced ? "Forced" : "");
        forms.add(MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .addParameter(Types.MODE_BLOCK, "block")
            .addCode(withWeights(scheme, ModeKernels.solve(scheme, stabilized, forced, vector))));
        String test = (stabilized ? "" : "!") + "block.stabilized"
            + (forcings.size() == 1 ? "" : forced ? " && block.forced" : " && !block.forced");
        if (--left == 0) {
          choice.nextControlFlow("else");
        } else if (forms.size() == 1) {
          choice.beginControlFlow("if ($L)", test);
        } else {
          choice.nextControlFlow("else if ($L)", test);
        }
        choice.addStatement("$N(block)", name);
      }
    }
    type.add(choice.endControlFlow());
    forms.forEach(type::add);
  }

  private CodeBlock withWeights(TimeScheme scheme, Stage stage) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (scheme.hasMemory()) {
      code.addStatement("double w = block.w");
      addWeights(code, scheme);
    }
    return code.add(writer.loop(stage)).build();
  }

  private static void addWeights(CodeBlock.Builder code, TimeScheme scheme) {
    code.addStatement("double a = $L", scheme.a).addStatement("double c = $L", scheme.c);
  }

  private MethodSpec.Builder etaPolynomial(TimeScheme scheme) {
    String a = scheme.hasMemory() ? "a * " : "";
    CodeBlock.Builder code = CodeBlock.builder();
    if (scheme.hasMemory()) {
      addWeights(code, scheme);
    }
    code.addStatement("double eta = 1.0 + s");
    List<String> rest = List.of(
        (scheme.hasMemory() ? " - c * lastRise" : "") + " - sums.shift(s) - eta * sums.work(s)",
        " - (sums.shift1() + 2.0 * s * sums.shift2()) - sums.work(s) - eta * sums.work1()",
        " - sums.shift2() - sums.work1()");
    StringJoiner all = new StringJoiner(", ");
    for (int m = 0; m <= Math.max(2, kernels.degree()); m++) {
      String bulk = m <= kernels.degree() ? a + "f[" + m + "]" : "0.0";
      code.addStatement("double c$L = $L$L", m, bulk, m < rest.size() ? rest.get(m) : "");
      all.add("c" + m);
    }
    String rise =
        scheme.hasMemory() ? "a int[F(u + d) - F(u)] - c lastRise" : "int[F(u + d) - F(u)]";
    return ClassWriter.overriding("etaPolynomial", TypeName.get(double[].class))
        .addJavadoc(
            Literals.doc("4. R = " + rise + " - shift - eta work, whose root is eta, in powers of"
                + " eta - 1 - s. " + context.type("Loops").simpleName() + ".increment sums the f."))
        .addParameter(double.class, "w")
        .addParameter(double.class, "s")
        .addParameter(double[].class, "f")
        .addParameter(double.class, "lastRise")
        .addParameter(Types.MODE_SUMS, "sums")
        .addCode(code.build())
        .addStatement("return new double[] {$L}", all);
  }
}
