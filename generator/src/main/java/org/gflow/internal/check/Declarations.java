package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Keyword;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The names that a model declares. Functions have names of their own: a name without brackets
 * never calls one.
 */
final class Declarations {
  private final Mistakes mistakes;
  private final Map<String, Definition> values = new LinkedHashMap<>();
  private final Map<String, Definition> functions = new LinkedHashMap<>();

  /** Names whose declaration is wrong. Their uses are neither resolved nor reported. */
  private final Set<String> doubtful = new HashSet<>();

  private final List<Definition.Axis> axes = new ArrayList<>();
  private final List<Definition.Field> fields = new ArrayList<>();
  private final List<Definition> formulas = new ArrayList<>();
  private final Set<String> outputs = new HashSet<>();
  private int fieldCount;

  Declarations(List<Statement> statements, Mistakes mistakes) {
    this.mistakes = mistakes;
    // Axes take their names first, and a family's bounds may name a `let`.
    for (Statement statement : statements) {
      if (statement instanceof Statement.Axes line) {
        line.names().forEach(this::declareAxis);
      }
    }
    statements.forEach(this::declareFormula);
    for (Statement statement : statements) {
      if (statement instanceof Statement.Field field) {
        declareField(field);
      }
    }
  }

  private void declareAxis(Name name) {
    Definition.Axis axis = new Definition.Axis(name, axes.size());
    if (axes.size() == ExpansionLimits.MAX_AXES && !values.containsKey(name.text())) {
      mistakes.reportOnce("too many axes", name.range(), "a model has at most three axes", null);
      doubtful.add(name.text());
    } else if (declare(values, axis)) {
      axes.add(axis);
    }
  }

  private void declareFormula(Statement statement) {
    if (statement instanceof Statement.Let let) {
      Definition definition = new Definition.Let(let.name(), let.arguments(), let.value());
      declare(let.arguments().isEmpty() ? values : functions, definition);
      formulas.add(definition);
    } else if (statement instanceof Statement.Assignment one && one.keyword() == Keyword.PARAM) {
      Definition definition = new Definition.Parameter(one.name(), one.value());
      declare(values, definition);
      formulas.add(definition);
    } else if (statement instanceof Statement.Assignment one && one.keyword() != Keyword.RUN) {
      outputs.add(one.name().text());
    } else if (statement instanceof Statement.Broken broken && declares(broken.keyword())) {
      doubtful.addAll(broken.names());
    }
  }

  private static boolean declares(@Nullable Keyword keyword) {
    return keyword == null
        || Set.of(Keyword.AXIS, Keyword.PARAM, Keyword.LET, Keyword.FIELD).contains(keyword);
  }

  private void declareField(Statement.Field statement) {
    Name name = statement.target().name();
    Expression brackets = statement.target().index();
    Name index = null;
    int from = 0;
    int to = 0;
    if (brackets instanceof Expression.Binding binding) {
      index = binding.index();
      from = bound(binding.from());
      to = from < 0 ? from : bound(binding.to());
      if (to >= 0 && to < from) {
        mistakes.report(binding.range(), "this range is empty", "put the smaller bound first");
      }
    } else if (brackets != null) {
      to = -1;
      mistakes.report(
          brackets.range(),
          "a family needs an index and its range",
          "write `field " + name.text() + "[i in 1..4] = ...`");
    }
    if (from < 0 || to < from) {
      doubtful.add(name.text());
      doubtful.add(index == null ? name.text() : index.text());
      return;
    }
    long total = fieldCount + 1L + to - from;
    if (total > ExpansionLimits.MAX_FIELDS) {
      throw mistakes.fatal(
          statement.target().range(),
          "this makes " + total + " fields, more than the limit of " + ExpansionLimits.MAX_FIELDS,
          "each member of a family is a field");
    }
    var field = new Definition.Field(name, index, from, to, fieldCount, statement.initial());
    if (declare(values, field)) {
      fields.add(field);
      fieldCount = (int) total;
    }
  }

  /** A family's bound, or -1. */
  private int bound(Expression bound) {
    Expression literal = bound;
    if (bound instanceof Name name && values.get(name.text()) instanceof Definition.Let let) {
      literal = let.value();
    }
    if (literal instanceof Expression.Numeral number && number.value() == (int) number.value()) {
      return (int) number.value();
    }
    if (!(bound instanceof Name name && isDoubtful(name.text()))) {
      mistakes.report(
          bound.range(),
          "the bounds of a family must be literal integers, from 0 to " + Integer.MAX_VALUE,
          "the number of fields is fixed when the model is compiled: write `1..4`");
    }
    return -1;
  }

  private boolean declare(Map<String, Definition> names, Definition definition) {
    Name name = definition.name();
    Definition earlier = names.get(name.text());
    if (!(definition instanceof Definition.Axis && earlier != null) && !isFree(name)) {
      doubtful.add(name.text());
      return false;
    }
    if (earlier == null) {
      names.put(name.text(), definition);
      return true;
    }
    Range one = earlier.name().range();
    boolean inOrder = one.start() < name.range().start();
    mistakes.repeated(
        inOrder ? name.range() : one,
        "`" + name.text() + "` is declared",
        inOrder ? one : name.range());
    doubtful.add(name.text());
    return false;
  }

  /** Whether the user may define the name; if not, that is reported. */
  boolean isFree(Name name) {
    String meaning = switch (name.text()) {
      case "pi" -> "the number π";
      case "t" -> "the time";
      default -> values.get(name.text()) instanceof Definition.Axis ? "an axis" : null;
    };
    if (meaning != null) {
      mistakes.report(
          name.range(), "`" + name.text() + "` is taken: it is " + meaning, "choose another name");
    }
    return meaning == null;
  }

  @Nullable
  Definition value(String name) {
    return isDoubtful(name) ? null : values.get(name);
  }

  Definition.@Nullable Let function(String name) {
    return isDoubtful(name) ? null : (Definition.Let) functions.get(name);
  }

  /** Whether a {@code monitor} or {@code show} has the name. */
  boolean isOutput(String name) {
    return outputs.contains(name);
  }

  boolean isDoubtful(String name) {
    return doubtful.contains(name);
  }

  /** Whether the name means the wave vector's length or one of its components. */
  boolean isWave(String name) {
    return name.equals("k") || waveAxis(name) >= 0;
  }

  /** The axis of {@code kx}, or -1. */
  int waveAxis(String name) {
    return name.startsWith("k") && values.get(name.substring(1)) instanceof Definition.Axis axis
        ? axis.position()
        : -1;
  }

  Set<String> valueNames() {
    return values.keySet();
  }

  Set<String> functionNames() {
    return functions.keySet();
  }

  /** At least 1, so that a model without a valid axis can still be checked. */
  int dimensions() {
    return Math.max(1, axes.size());
  }

  List<Definition.Axis> axes() {
    return axes;
  }

  List<Definition.Field> fields() {
    return fields;
  }

  /** The parameters and lets in the order of the text, wrongly named ones included. */
  List<Definition> formulas() {
    return formulas;
  }
}
