package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import java.io.File;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.explain.Printer;
import org.gflow.internal.syntax.Excerpts;
import org.gflow.internal.syntax.Range;

/** What the writers of one model's classes share: the derivation, and the names of things. */
record Context(Derivation derivation, String packageName) {
  /** The generated class whose name is the model's with a suffix. */
  ClassName type(String suffix) {
    return ClassName.get(packageName, derivation.model().name() + suffix);
  }

  String fileName() {
    String path = derivation.model().source().name();
    return path.substring(
        Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
  }

  /** A piece of the model, as the user wrote it. */
  String text(Range range) {
    return Excerpts.text(derivation.model().source(), range);
  }

  /** An expression in the language's own notation. */
  String print(Expr e) {
    return Printer.text(derivation, e);
  }

  String axisName(int axis) {
    return derivation.model().axes().get(axis).name();
  }

  /** A jet as a variable's name: {@code u}, or {@code u_xx}. */
  String jetName(Expr jet) {
    StringBuilder axes = new StringBuilder();
    for (int axis = 0; axis < derivation.algebra().dimensions(); axis++) {
      axes.append(axisName(axis).repeat(jet.action().order(axis)));
    }
    String name = jet.isInner()
        ? "inner" + (1 + derivation.inners().indexOf(jet.algebra().inner(jet)))
        : derivation.equations().get(jet.field()).name();
    if (jet.action().multiplier() != null) {
      name += derivation.algebra().isMean(jet.action())
          ? "_mean"
          : derivation.wallSymbols().contains(jet.action().multiplier()) ? "_wall" : "_fourier";
    }
    return axes.isEmpty() ? name : name + "_" + axes;
  }
}
