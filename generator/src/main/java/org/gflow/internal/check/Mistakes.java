package org.gflow.internal.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.check.Value.Flows;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.check.Value.Truth;
import org.gflow.internal.check.Value.Vector;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Excerpts;
import org.gflow.internal.syntax.Keyword;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Collects the mistakes in one model, each once. */
final class Mistakes {
  /** Checking stops after this many reports, repeats included, so that it stays quick. */
  private static final int MAX_REPORTS = 2000;

  private final Source source;
  private final Map<Object, Diagnostic> found = new LinkedHashMap<>();
  private final Map<Range, Diagnostic> warnings = new LinkedHashMap<>();
  private int reports;

  Mistakes(Source source, List<Diagnostic> syntactic) {
    this.source = source;
    syntactic.forEach(diagnostic -> found.put(diagnostic.range(), diagnostic));
  }

  /** Reports a mistake, unless that piece of text has one already. */
  void report(Range range, String message, @Nullable String hint) {
    reportOnce(range, range, message, hint);
  }

  /** Of the mistakes with equal causes, only the first in the text is kept. */
  void reportOnce(Object cause, Range range, String message, @Nullable String hint) {
    found.merge(
        cause,
        new Diagnostic(range, message, hint),
        (old, next) -> next.range().start() < old.range().start() ? next : old);
    if (found.size() > CompileException.MAX_SHOWN || ++reports > MAX_REPORTS) {
      throw failure();
    }
  }

  /** Reports a mistake in an expression, and gives the value that stands for it. */
  Value refuse(Range range, String message, @Nullable String hint) {
    report(range, message, hint);
    return Value.INVALID;
  }

  /** Reports that something is given again. */
  void repeated(Range range, String what, Range first) {
    report(range, what + " twice", "the first is on line " + line(first));
  }

  /** Reports a mistake after which checking cannot go on. */
  CompileException fatal(Range range, String message, String hint) {
    report(range, message, hint);
    return failure();
  }

  /** Reports something that the model lacks, at the end of its text. */
  void missing(Keyword keyword) {
    int end = source.text().stripTrailing().length();
    reportOnce(
        keyword,
        new Range(end, end),
        "the model has no `" + keyword.word() + "` statement",
        "add a line such as " + keyword.example());
  }

  /** Notes something that is allowed, but hardly meant. */
  void warn(Range range, String message, String hint) {
    warnings.putIfAbsent(range, new Diagnostic(range, message, hint));
  }

  List<Diagnostic> warnings() {
    return List.copyOf(warnings.values());
  }

  boolean any() {
    return !found.isEmpty();
  }

  CompileException failure() {
    return new CompileException(source, List.copyOf(found.values()));
  }

  String quote(Range range) {
    String text = Excerpts.text(source, range);
    boolean fits = text.codePointCount(0, text.length()) <= 60;
    return "`" + (fits ? text : text.substring(0, text.offsetByCodePoints(0, 56)) + " ...") + "`";
  }

  int line(Range range) {
    return Excerpts.line(source, range);
  }

  /** The value as a scalar; null if it is anything else, which is reported unless it has been. */
  @Nullable
  Scalar scalar(Value value, Range range, String role) {
    if (value instanceof Scalar scalar) {
      return scalar;
    }
    mismatch(value, range, role + " must be a scalar");
    return null;
  }

  /** Reports a value of the wrong type, unless it stands for an earlier mistake. */
  Value mismatch(Value value, Range range, String rule) {
    String found = rule + ", but " + quote(range) + " is ";
    if (value instanceof Scalar) {
      report(range, found + "a scalar", "`grad(e)` makes a vector, and `a < b` a condition");
    } else if (value instanceof Vector) {
      report(range, found + "a vector", "`|v|^2`, `dot(v, w)` and `div(v)` are scalars");
    } else if (value instanceof Truth) {
      report(range, found + "a condition", "turn it into a number with `if(condition, 1, 0)`");
    } else if (value instanceof Flows) {
      report(
          range,
          found + "a form of mobility",
          "forms only add up and scale, in `mobility`; a multiplier is `fourier(symbol, e)`");
    }
    return Value.INVALID;
  }
}
