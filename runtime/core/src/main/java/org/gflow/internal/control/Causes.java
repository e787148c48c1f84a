package org.gflow.internal.control;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import org.gflow.Scheme;
import org.gflow.internal.control.Cause.Kind;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Fault;
import org.gflow.internal.step.Singularities;
import org.gflow.internal.step.Trial;
import org.jspecify.annotations.Nullable;

/** Works out what holds a run up, from an attempt at a step, and puts it into words. */
final class Causes {
  /** A mobility that varies this much is worth naming. */
  private static final double WIDE = 100;

  private static final Cause UNKNOWN = new Cause(
      Kind.UNKNOWN,
      "",
      hint("check that the energy is bounded below, and that the grid resolves the solution"));

  private static final Cause UNSOLVABLE = new Cause(
      Kind.MOBILITY,
      "the implicit solve converges only for short steps",
      hint(
          "check that the energy is bounded below, and that the grid resolves the solution; or try `scheme = cn`"));

  private final Accepted now;
  private final Singularities singularities;
  private final Settings settings;

  Causes(Accepted now, Singularities singularities, Settings settings) {
    this.now = now;
    this.singularities = singularities;
    this.settings = settings;
  }

  /** For an attempt that the guard refused, or whose error is too large. */
  Cause of(ErrorEstimate.Checked checked) {
    Trial trial = checked.trial();
    Fault fault = trial.verdict().fault();
    if (fault == null) {
      FieldOperators dragged = checked.dragged();
      return dragged != null ? drag(trial, dragged) : ofRoughness(trial);
    }
    return switch (fault) {
      case OUTSIDE, POLE ->
        foundOrNear(trial.reached().map(d -> singularities.overstepped(now, d))).orElse(UNKNOWN);
      case UNSOLVED -> mobility(trial, widest(trial));
      case INDEFINITE ->
        new Cause(Kind.STABILIZER, "", hint("raise `stabilize`, or leave it at `auto`"));
      case RISING -> ofRise(trial);
      case UNCONVERGED -> {
        Cause rough = ofRoughness(trial);
        yield rough.kind() != Kind.UNKNOWN ? rough : UNSOLVABLE;
      }
      case NOT_FINITE -> UNKNOWN;
      case UNMET ->
        new Cause(
            Kind.UNKNOWN,
            "",
            hint(
                "check that the mobility lets the fields change what is constrained, and that the constraints agree with each other and with any forcing"));
    };
  }

  /** The kink that some points keep crossing to and fro, or null. */
  @Nullable
  Cause ofChatter(Trial trial) {
    Singularity kink = singularities.kink(now, trial.increment(), true);
    return kink == null ? null : singular(kink);
  }

  Cause drag(Trial trial, FieldOperators field) {
    double given = settings.stabilizers().get(field.index);
    String name = "`" + field.spec.name() + "`";
    if (given > 0) {
      return new Cause(
          Kind.STABILIZER,
          "the stabiliser of " + name + ", " + Digits.brief(given) + ", slows its flow",
          hint("lower `stabilize`, or leave it at `auto`"));
    }
    if (settings.scheme() == Scheme.ETDRK4) {
      return mobility(trial, field);
    }
    String text = "the stabiliser slows all of " + name + " to suit its stiffest point";
    if (trial.mobilityRange(field) > WIDE) {
      text += ", and " + mobility(trial, field).text();
    }
    Singularity near = singularities.nearest(now);
    if (near != null) {
      Cause singular = singular(near);
      return new Cause(Kind.STABILIZER, text + "; " + singular.text(), singular.hint());
    }
    return new Cause(
        Kind.STABILIZER,
        text,
        hint((settings.tolerance() == null ? "use a shorter `dt`, or adaptive steps; or " : "")
            + "soften the steepest term of the energy, or try `scheme = implicit`"));
  }

  private Cause ofRise(Trial trial) {
    Cause rough = ofRoughness(trial);
    return rough.kind() != Kind.UNKNOWN
        ? rough
        : trial
            .reached()
            .map(d -> singularities.approached(now, d))
            .map(Causes::singular)
            .orElse(UNKNOWN);
  }

  private Cause ofRoughness(Trial trial) {
    FieldOperators widest = widest(trial);
    return foundOrNear(trial.reached().map(d -> singularities.kink(now, d, false)))
        .orElse(trial.mobilityRange(widest) > WIDE ? mobility(trial, widest) : UNKNOWN);
  }

  private Optional<Cause> foundOrNear(Optional<Singularity> found) {
    return found.or(() -> Optional.ofNullable(singularities.nearest(now))).map(Causes::singular);
  }

  private static Cause mobility(Trial trial, FieldOperators field) {
    double range = trial.mobilityRange(field);
    return new Cause(
        Kind.MOBILITY,
        "the mobility of `" + field.spec.name() + "` has a wide range: "
            + (Double.isFinite(range)
                ? "its largest value is " + Digits.rough(range) + " times its least"
                : "it falls to zero in places"),
        "\n" + field.spec.mobility().place().excerpt()
            + hint(
                "use `scheme = implicit` with `flux = auto`, or add a small constant to the mobility"));
  }

  private FieldOperators widest(Trial trial) {
    return Collections.max(now.model.fields, Comparator.comparingDouble(trial::mobilityRange));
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
