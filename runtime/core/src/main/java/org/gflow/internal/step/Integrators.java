package org.gflow.internal.step;

import java.util.function.Consumer;
import org.gflow.internal.settings.Settings;

/** Makes the integrator of each scheme. */
public final class Integrators {
  private Integrators() {}

  public static Integrator of(Settings settings, StepParts parts, Consumer<String> drift) {
    return switch (settings.scheme()) {
      case EULER, CN, BDF2 -> new MultiplierScheme(settings, parts);
      case SAV -> new SavScheme(settings, parts, drift);
      case ETDRK4 -> new ExponentialScheme(parts);
    };
  }
}
