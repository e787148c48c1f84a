package org.gflow.internal.compile;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Checker;
import org.gflow.internal.derive.Answers;
import org.gflow.internal.derive.Budget;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Deriver;
import org.gflow.internal.emit.Emitter;
import org.gflow.internal.explain.Explanation;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.DeepStack;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Source;

/** Check, derive, lower, emit. Every method throws {@link CompileException} for a mistake. */
public final class ModelCompiler {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private static volatile Answers shared = new Answers();

  private ModelCompiler() {}

  /** Keeps Symja's answers in a file, so that later processes seldom have to start it. */
  public static void keepAnswersIn(Path file) {
    shared = new Answers(file);
  }

  /** The model's Java sources, in the given package. */
  public static Compilation compile(Source source, String packageName) {
    return compile(source, packageName, shared);
  }

  static Compilation compile(Source source, String packageName, Answers answers) {
    return derive(source, TIME_LIMIT, answers, derivation -> emit(derivation, packageName));
  }

  /** Finds every mistake that {@link #compile} would find, and returns the warnings that a run would give of the text. */
  public static List<String> check(Source source) {
    return derive(source, TIME_LIMIT, shared, derivation -> {
      emit(derivation, "");
      return derivation.warningTexts();
    });
  }

  /** The model's equations, as text or as LaTeX. Each line ends with a line break. */
  public static String explain(Source source, boolean latex) {
    return derive(source, TIME_LIMIT, shared, latex ? Explanation::latex : Explanation::text);
  }

  static <T> T derive(
      Source source, Duration timeLimit, Answers answers, Function<Derivation, T> then) {
    answers.warmUp();
    CheckedModel model = Checker.check(source);
    try {
      return DeepStack.call(
          () -> then.apply(Deriver.derive(model, new Budget(timeLimit), answers)));
    } catch (Budget.Exceeded limit) {
      Range range =
          model.energy().isEmpty() ? new Range(0, 0) : model.energy().get(0).range();
      String hint = "use fewer or shorter terms, or derivatives of a lower order";
      throw new CompileException(
          source, List.of(new Diagnostic(range, String.valueOf(limit.getMessage()), hint)));
    } finally {
      answers.save();
    }
  }

  private static Compilation emit(Derivation derivation, String packageName) {
    String prefix = packageName.isEmpty() ? "" : packageName + ".";
    String name = derivation.model().name();
    List<GeneratedFile> files = new ArrayList<>();
    Emitter.emit(derivation, packageName).forEach((type, text) -> {
      String path = prefix.replace('.', '/') + type + ".java";
      files.add(new GeneratedFile(path, text, type.startsWith(name + Emitter.VECTOR)));
    });
    return new Compilation(prefix + name, prefix + name + Emitter.DEFINITION, files);
  }
}
