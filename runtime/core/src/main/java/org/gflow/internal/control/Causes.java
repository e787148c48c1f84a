package org.gflow.internal.control;

import java.util.Collections;
import java.util.Comparator;
import org.gflow.Scheme;
import org.gflow.internal.control.Cause.Kind;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Schemes;
import org.gflow.internal.step.Trial;
import org.jspecify.annotations.Nullable;

/** Works out what holds a run up, from the latest attempt at a step, and puts it into words. */
final class Causes {
  /** A mobility that varies this much is worth naming. */
  private static final double WIDE = 100;

  private static final Cause UNKNOWN = new Cause(
      Kind.UNKNOWN,
      "",
      hint("check that the energy is bounded below, and that the grid resolves the solution"));

  private final State state;
  private final Schemes schemes;
  private final Settings settings;

  Causes(State state, Schemes schemes, Settings settings) {
    this.state = state;
    this.schemes = schemes;
    this.settings = settings;
  }

  Cause of(ErrorEstimate.Checked checked) {
    Trial.Fault fault = checked.trial().fault();
    return fault != null ? of(fault) : ofShortSteps(checked.dragged());
  }

  /** For an attempt that the guard refused. */
  Cause of(Trial.Fault fault) {
    return switch (fault) {
      case OUTSIDE, POLE -> orElse(schemes.singularities.overstepped(), UNKNOWN);
      case UNSOLVED -> mobility(widest());
      case INDEFINITE ->
        new Cause(Kind.STABILIZER, "", hint("raise `stabilize`, or leave it at `auto`"));
      case RISING -> ofShortSteps(null);
      case NOT_FINITE -> UNKNOWN;
    };
  }

  /** For an attempt whose error is too large; {@code dragged} is the field whose drag sets it. */
  private Cause ofShortSteps(@Nullable FieldState dragged) {
    if (dragged != null) {
      return drag(dragged);
    }
    Singularity kink = schemes.singularities.kink(false);
    FieldState widest = widest();
    return orElse(
        kink != null ? kink : schemes.singularities.nearest(),
        schemes.mobilityRange(widest) > WIDE ? mobility(widest) : UNKNOWN);
  }

  /** The kink that some points keep crossing to and fro, or null. */
  @Nullable
  Cause ofChatter() {
    Singularity kink = schemes.singularities.kink(true);
    return kink == null ? null : singular(kink);
  }

  Cause drag(FieldState field) {
    double given = settings.stabilizers().get(field.index);
    String name = "`" + field.spec.name() + "`";
    if (given > 0) {
      return new Cause(
          Kind.STABILIZER,
          "the stabiliser of " + name + ", " + Digits.brief(given) + ", slows its flow",
          hint("lower `stabilize`, or leave it at `auto`"));
    }
    if (settings.scheme() == Scheme.ETDRK4) {
      return mobility(field);
    }
    String text = "the stabiliser slows all of " + name + " to suit its stiffest point";
    if (schemes.mobilityRange(field) > WIDE) {
      text += ", and " + mobility(field).text();
    }
    Singularity near = schemes.singularities.nearest();
    if (near != null) {
      Cause singular = singular(near);
      return new Cause(Kind.STABILIZER, text + "; " + singular.text(), singular.hint());
    }
    return new Cause(
        Kind.STABILIZER,
        text,
        hint((settings.tolerance() == null ? "use a shorter `dt`, or adaptive steps; or " : "")
            + "soften the steepest term of the energy, or try `scheme = etdrk4`"));
  }

  private Cause mobility(FieldState field) {
    double range = schemes.mobilityRange(field);
    return new Cause(
        Kind.MOBILITY,
        "the mobility of `" + field.spec.name() + "` has a wide range: "
            + (Double.isFinite(range)
                ? "its largest value is " + Digits.rough(range) + " times its least"
                : "it falls to zero in places"),
        "\n" + field.spec.mobility().place().excerpt()
            + hint("add a small constant to the mobility, to narrow its range"));
  }

  private FieldState widest() {
    return Collections.max(state.fields, Comparator.comparingDouble(schemes::mobilityRange));
  }

  private static Cause orElse(@Nullable Singularity singularity, Cause otherwise) {
    return singularity == null ? otherwise : singular(singularity);
  }

  private static Cause singular(Singularity singularity) {
    String term = "`" + singularity.term().text() + "` (" + singularity.term().position() + ")";
    String excerpt = "\n" + singularity.term().excerpt();
    return switch (singularity.nature()) {
      case KINK ->
        new Cause(
            Kind.KINK,
            "the state is at the kink of " + term,
            excerpt + hint("round the kink off, as `sqrt(a^2 + 1e-4)` does for `|a|`"));
      case TIP ->
        new Cause(
            Kind.KINK,
            term + " has a kink or a pole where its argument is zero, and the state is at it",
            excerpt
                + hint("keep it from zero, as `sqrt(|grad(u)|^2 + 1e-4)` does for `|grad(u)|`"));
      case POLE ->
        new Cause(
            Kind.EDGE,
            "the state is at the pole of " + term,
            excerpt + hint("add a term that repels it from there, or use more `points`"));
      case EDGE, CURVED_EDGE ->
        new Cause(
            Kind.EDGE,
            "the state is at the edge of the domain of " + term,
            excerpt
                + hint("keep it farther inside, by a milder start or milder parameters, or use"
                    + " more `points`"));
    };
  }

  private static String hint(String text) {
    return "\n  hint: " + text;
  }
}
