package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Range;

/** The values of the model's own names. Each parameter, axis, field and let is one term. */
final class Atoms {
  private final Declarations declarations;
  private final Mistakes mistakes;

  /** By name, or by position for a field: a record's hashCode is slow to start. */
  private final Map<Object, Term> shared = new HashMap<>();

  private final IdentityHashMap<Definition, Value> lets = new IdentityHashMap<>();

  Atoms(Declarations declarations, Mistakes mistakes) {
    this.declarations = declarations;
    this.mistakes = mistakes;
  }

  void define(Definition.Let let, Value value) {
    lets.put(let, value);
  }

  /** Invalid for a name that the {@link Resolver} has reported. */
  Value value(Name name) {
    Value value = lookUp(name);
    boolean ambiguous = declarations.isWave(name.text()) && declarations.value(name.text()) != null;
    if (ambiguous && value instanceof Scalar own) {
      return new Scalar(own.term(), own.value(), own.facts().using(Use.WAVE_NAME, name.range()));
    }
    return value;
  }

  private Value lookUp(Name name) {
    String text = name.text();
    Range range = name.range();
    Definition definition = declarations.value(text);
    if (definition instanceof Definition.Let) {
      return lets.getOrDefault(definition, Value.INVALID).through(range);
    }
    if (definition instanceof Definition.Parameter) {
      return atom(text, new Term.Parameter(text), Facts.CONSTANT);
    }
    if (definition instanceof Definition.Axis axis) {
      Facts facts = Facts.CONSTANT.using(Use.COORDINATE, range).varying(true);
      return atom(text, new Term.Coordinate(axis.position()), facts);
    }
    if (definition instanceof Definition.Field field) {
      return field.index() == null
          ? member(field, field.from(), range)
          : mistakes.refuse(
              range,
              "`" + text + "` is a family of fields, and needs an index",
              "write `" + field.writtenName(field.from()) + "`, or `" + text + "[i]` in a `sum`");
    }
    return declarations.isDoubtful(text) ? Value.INVALID : builtIn(text, range);
  }

  private Value builtIn(String name, Range range) {
    if (name.equals("pi")) {
      return Scalar.of(Math.PI);
    }
    if (name.equals("t")) {
      return atom(name, new Term.Time(), Facts.CONSTANT.using(Use.TIME, range));
    }
    if (!declarations.isWave(name)) {
      return Value.INVALID;
    }
    Facts facts = Facts.CONSTANT.using(Use.WAVE, range);
    if (name.equals("k")) {
      List<Term> components = new ArrayList<>();
      for (int axis = 0; axis < declarations.dimensions(); axis++) {
        components.add(new Term.Wave(axis));
      }
      return atom(name, new Term.Length(List.copyOf(components), range), facts);
    }
    return atom(name, new Term.Wave(declarations.waveAxis(name)), facts);
  }

  Scalar member(Definition.Field field, int index, Range range) {
    Facts facts = Facts.CONSTANT.using(Use.FIELD, range).varying(true).withDegree(Facts.LINEAR);
    int position = field.positionOf(index);
    return atom(position, new Term.FieldValue(position), facts);
  }

  private Scalar atom(Object key, Term term, Facts facts) {
    Term first = shared.putIfAbsent(key, term);
    return new Scalar(first == null ? term : first, facts);
  }
}
