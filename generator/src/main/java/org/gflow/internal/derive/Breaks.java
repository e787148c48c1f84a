package org.gflow.internal.derive;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.check.Term;
import org.gflow.internal.derive.Break.Nature;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/** Lists where a model is not smooth, so that a run can avoid a pole and name what holds it up. */
final class Breaks {
  private final Translator translator;
  private final Set<Expr> inUse;
  private final Set<Expr> rooted = new HashSet<>();
  private final Map<Expr, Break> found = new LinkedHashMap<>();

  private Breaks(Translator translator, List<Expr> densities) {
    this.translator = translator;
    inUse = Expr.nodes(densities);
    for (Expr e : inUse) {
      if (e.is(Kind.POWER) && !e.operand(1).isWhole()) {
        rooted.add(e.operand(0));
      }
    }
  }

  /** The breaks of the limits, and of those translated terms that are left in the densities. */
  static List<Break> of(List<Limit> limits, List<Expr> densities, Translator translator) {
    Breaks breaks = new Breaks(translator, densities);
    // Edges first: a pole that lies on one needs no watching.
    limits.forEach(breaks::addEdge);
    limits.forEach(breaks::addPoles);
    List.copyOf(translator.terms()).forEach(breaks::addKink);
    return List.copyOf(breaks.found.values());
  }

  private void addEdge(Limit limit) {
    Expr a = limit.argument();
    boolean withinOne = limit.bound() == Limit.Bound.WITHIN_ONE;
    if (limit.bound() == Limit.Bound.NOT_ZERO || (!withinOne && Sign.of(a) != Sign.UNKNOWN)) {
      return;
    }
    Expr distance = withinOne ? a.algebra().number(1).minus(a.under(Builtin.ABS)) : a;
    Expr bounded = a.is(Builtin.MARGIN) ? a.operand(0) : a;
    Nature nature = Series.degree(bounded) == 1 ? Nature.EDGE : Nature.CURVED_EDGE;
    add(nature, whereActive(limit, distance), limit.range());
  }

  private void addPoles(Limit limit) {
    boolean touchesZero =
        limit.bound() == Limit.Bound.POSITIVE && Sign.of(limit.argument()) != Sign.UNKNOWN;
    if (limit.bound() == Limit.Bound.NOT_ZERO || touchesZero) {
      for (Expr zero : zeros(limit.argument())) {
        Nature nature = Sign.of(zero) == Sign.UNKNOWN ? Nature.POLE : Nature.TIP;
        if (!found.containsKey(zero)) {
          add(nature, whereActive(limit, zero), limit.range());
        }
      }
    }
  }

  /** The simplest expressions whose zeros are those of e. */
  private static List<Expr> zeros(Expr e) {
    if (!e.hasField() || Sign.of(e) == Sign.POSITIVE) {
      return List.of();
    }
    return switch (e.kind()) {
      case PRODUCT ->
        e.operands().stream().flatMap(factor -> zeros(factor).stream()).toList();
      default -> e.is(Kind.POWER) || e.is(Builtin.ABS) ? zeros(e.operand(0)) : List.of(e);
    };
  }

  private static Expr whereActive(Limit limit, Expr distance) {
    return new Limit(limit.bound(), distance, limit.active(), limit.range()).guardedArgument();
  }

  private void addKink(Term term) {
    Expr e = translator.of(term);
    if (term instanceof Term.Length length && e.is(Kind.POWER)) {
      addRoot(e.operand(0), length.range());
    } else if (term instanceof Term.Call call && call.function() == Builtin.SQRT) {
      addRoot(translator.of(call.arguments().get(0)), call.range());
    } else if (term instanceof Term.Length length && inUse.contains(e) && e.is(Builtin.ABS)) {
      add(Nature.KINK, e.operand(0), length.range());
    } else if (term instanceof Term.Call call && inUse.contains(e) && e.is(Kind.CALL)) {
      addCall(e, call.range());
    } else if (term instanceof Term.Choice choice) {
      addCondition(translator.of(choice.condition()), choice.range());
    }
  }

  private void addRoot(Expr square, Range range) {
    if (rooted.contains(square) && Sign.of(square) == Sign.NOT_NEGATIVE) {
      for (Expr zero : zeros(square)) {
        add(Sign.of(zero) == Sign.UNKNOWN ? Nature.KINK : Nature.TIP, zero, range);
      }
    }
  }

  private void addCall(Expr e, Range range) {
    String poles = e.function().traits().poles();
    if (poles != null) {
      FormReader reader =
          new FormReader(e.algebra(), form -> form.head().equals("a") ? e.operand(0) : null);
      add(Nature.POLE, reader.read(FullForm.parse(poles)), range);
    }
    switch (e.function()) {
      case ABS, SIGN -> add(Nature.KINK, e.operand(0), range);
      case FLOOR, MOD -> add(Nature.KINK, Jumps.distance(e), range);
      case MIN, MAX -> add(Nature.KINK, e.operand(0).minus(e.operand(1)), range);
      case ATAN2 -> add(Nature.TIP, e.operand(0).pow(2).plus(e.operand(1).pow(2)), range);
      default -> {}
    }
  }

  private void addCondition(Expr condition, Range range) {
    switch (condition.kind()) {
      case AND, OR, NOT -> condition.operands().forEach(part -> addCondition(part, range));
      case LESS, LESS_OR_EQUAL -> {
        if (inUse.contains(condition)) {
          add(Nature.KINK, condition.operand(0).minus(condition.operand(1)), range);
        }
      }
      default -> {}
    }
  }

  private void add(Nature nature, Expr distance, Range range) {
    if (!distance.hasField() || Sign.of(distance) == Sign.POSITIVE) {
      return;
    }
    // A kink is listed even where a pole is, since the pole may prove harmless.
    Expr key = nature == Nature.KINK ? distance.algebra().number(0).below(distance) : distance;
    found.putIfAbsent(key, new Break(nature, distance, range));
  }
}
