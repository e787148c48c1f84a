package org.gflow.internal.check;

import static org.gflow.internal.check.Use.COORDINATE;
import static org.gflow.internal.check.Use.EXTREME;
import static org.gflow.internal.check.Use.FIELD;
import static org.gflow.internal.check.Use.GRID;
import static org.gflow.internal.check.Use.MU;
import static org.gflow.internal.check.Use.RANDOM;
import static org.gflow.internal.check.Use.TIME;
import static org.gflow.internal.check.Use.WAVE;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * A place where an expression stands, and what it may use there besides numbers and parameters.
 *
 * @param noun what messages call the expression
 * @param advice the hint for a use that has none of its own
 */
record Role(String noun, Set<Use> allowed, String advice) {
  private static final Set<Use> ANY_STATE =
      EnumSet.of(COORDINATE, GRID, FIELD, TIME, MU, EXTREME, Use.POINT);

  static final Role PARAMETER =
      new Role("a parameter", Set.of(), "a `param` is a constant; name other things with `let`");
  static final Role INITIAL = new Role(
      "an initial state",
      EnumSet.of(COORDINATE, GRID, RANDOM),
      "write it in the coordinates; two fields can share an expression through `let`");
  static final Role EXACT = new Role(
      "an exact solution",
      EnumSet.of(COORDINATE, GRID, TIME),
      "write it in the coordinates and `t`");
  static final Role FORCING = new Role(
      "a forcing",
      EnumSet.of(COORDINATE, GRID, FIELD, TIME, MU, Use.RATE, EXTREME, Use.POINT),
      "write it in the fields, the coordinates and `t`");
  static final Role CONSTRAINT = new Role(
      "a constraint",
      EnumSet.of(COORDINATE, GRID, FIELD, TIME),
      "write it in the fields, the coordinates and `t`");
  static final Role WALL_ENERGY = new Role(
      "a wall's energy",
      EnumSet.of(COORDINATE, FIELD, TIME),
      "it takes the fields' values at the wall, with no derivative or reduction");
  static final Role WALL_VALUE = new Role(
      "a wall's value",
      EnumSet.of(COORDINATE, TIME),
      "write it in the coordinates and `t`; to tie it to a field, give the wall an `energy`");
  static final Role FLOW_SYMBOL = new Role(
      "a mobility's symbol",
      EnumSet.of(WAVE, TIME),
      "it is written in `k`, `kx`, `ky`, `kz`, `t` and the parameters");
  static final Role ENERGY = new Role(
      "the energy",
      EnumSet.of(COORDINATE, GRID, FIELD, TIME),
      "write it in the fields, the coordinates and `t`");
  static final Role MOBILITY = new Role(
      "a mobility",
      EnumSet.of(COORDINATE, GRID, FIELD, TIME),
      "`M` and `conserved(M)` may depend on the fields and the coordinates");
  static final Role FACTOR = new Role(
      "a factor outside a mobility form",
      EnumSet.of(TIME),
      "move it inside, as in `conserved(c * (1 - c))`");
  static final Role SYMBOL = new Role(
      "a Fourier symbol",
      EnumSet.of(WAVE),
      "a symbol is written in `k`, `kx`, `ky`, `kz` and the parameters");
  static final Role MONITOR = new Role("a monitor", ANY_STATE, "log a function of the fields");
  static final Role SHOW = new Role("a shown field", ANY_STATE, "show a function of the fields");

  static Role constant(String noun) {
    return new Role(noun, Set.of(), "only numbers and parameters may stand here");
  }

  static Role uniform(String noun) {
    return new Role(noun, EnumSet.of(TIME), "only numbers, parameters and `t` may stand here");
  }

  /** The value if it is a scalar that may stand here; otherwise null, with the mistake reported. */
  @Nullable
  Scalar admit(Value value, Range range, Mistakes mistakes) {
    Scalar scalar = mistakes.scalar(value, range, noun);
    if (scalar == null) {
      return null;
    }
    List<Range> blamed = new ArrayList<>();
    for (Use use : Use.values()) {
      Facts.Origin origin = scalar.facts().uses().get(use);
      if (origin == null || allows(use) || (use == Use.POINT && !allows(FIELD))) {
        continue;
      }
      // In `param a = mean(u)` the field and the mean are one mistake.
      if (blamed.stream().noneMatch(origin.range()::contains)) {
        report(use, origin, mistakes);
      }
      blamed.add(origin.range());
    }
    return blamed.isEmpty() ? scalar : null;
  }

  private boolean allows(Use use) {
    return switch (use) {
      case WAVE_NAME -> !allowed.contains(WAVE);
      case DRAW, FILE -> allowed.contains(COORDINATE);
      case TABLE -> !allowed.isEmpty();
      default -> allowed.contains(use);
    };
  }

  private void report(Use use, Facts.Origin origin, Mistakes mistakes) {
    String culprit = mistakes.quote(origin.range());
    String message = noun + " cannot depend on " + use.description;
    if (origin.indirect()) {
      message += ", as " + culprit + " does";
    } else if (use == WAVE) {
      message = culprit + " is not declared";
    } else if (use == Use.WAVE_NAME) {
      message =
          culprit + " is declared by the model, but in a Fourier symbol it is the wave vector";
    }
    String hint = switch (use) {
      case WAVE -> "`k` is the wave vector only in a Fourier symbol; else declare it as a `param`";
      case WAVE_NAME -> "`k` and `kx` would have two meanings; rename the model's own";
      case MU -> "`mu(u)` belongs in `forcing`, `monitor` and `show`";
      case RATE -> "`diff(u, t)` belongs in the `forcing` of another field";
      case RANDOM ->
        "a field of draws belongs in initial states; `draw(a, b)` is one number, and `noise u = T` is thermal noise";
      case DRAW, FILE -> "`draw`, `file` and `resample` may stand only where the coordinates may";
      case TABLE -> "a table is read after the constants are fixed; name its value with `let`";
      case POINT ->
        "`at` belongs in `forcing`, `monitor` and `show`; here, weight the field with a narrow bump";

      case EXTREME -> "`max(a, b)` and `min(a, b)` compare point by point";
      case FIELD, TIME, COORDINATE, GRID -> advice;
    };
    mistakes.report(origin.range(), message, hint);
  }
}
