package org.gflow.internal.control;

import org.gflow.Scheme;
import org.gflow.internal.implicit.ImplicitScheme;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.step.ExponentialScheme;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.MultiplierScheme;
import org.gflow.internal.step.SavScheme;
import org.gflow.internal.step.StepParts;

/** Makes the integrator of each scheme. */
final class Integrators {
  private Integrators() {}

  static Integrator of(
      Scheme scheme, Settings settings, StepParts parts, Yardsticks yardsticks, Advice advice) {
    return switch (scheme) {
      case EULER, CN, BDF2 -> new MultiplierScheme(settings, parts);
      case SAV -> new SavScheme(settings, parts, advice::noteDrift);
      case ETDRK4 -> new ExponentialScheme(parts);
      case IMPLICIT -> new ImplicitScheme(settings, parts, yardsticks::sizes, advice::tell);
    };
  }
}
