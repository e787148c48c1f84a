package org.gflow.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.gflow.Flux;
import org.gflow.Scheme;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** The settings of a run, checked and with every default filled in. */
public final class Settings {
  private final RunKeys keys;
  private final Scheme scheme;
  private final List<Double> stabilizers;
  private final boolean open;
  private final double horizon;

  Settings(RunKeys keys, List<Double> stabilizers, boolean open, double horizon) {
    this.horizon = horizon;
    this.keys = keys;
    this.open = open;
    this.stabilizers = stabilizers;
    scheme = Scheme.valueOf(((String) required(RunKey.SCHEME)).toUpperCase(Locale.ROOT));
  }

  /** The value of any key, as its kind describes it; null for one that is not in force. */
  public @Nullable Object get(RunKey key) {
    return keys.get(key);
  }

  public double until() {
    return number(RunKey.UNTIL);
  }

  /** The end time that steps and rates are scaled by. It is positive, also where a run ends at its start. */
  public double horizon() {
    return horizon;
  }

  /** The step, or the first step of an adaptive run. */
  public double dt() {
    return number(RunKey.DT);
  }

  /** The scheme that the run starts with. */
  public Scheme scheme() {
    return scheme;
  }

  /** Whether the run may change its scheme. */
  public boolean isSchemeOpen() {
    return open;
  }

  /** The same settings, held to their first scheme. */
  public Settings withSchemeClosed() {
    return new Settings(keys, stabilizers, false, horizon);
  }

  public Flux flux() {
    return Flux.valueOf(((String) required(RunKey.FLUX)).toUpperCase(Locale.ROOT));
  }

  /** Null for fixed steps. */
  public @Nullable Double tolerance() {
    return keys.number(RunKey.TOLERANCE);
  }

  public double dtMin() {
    return number(RunKey.DT_MIN);
  }

  public double dtMax() {
    return number(RunKey.DT_MAX);
  }

  public double safety() {
    return number(RunKey.SAFETY);
  }

  public long seed() {
    return (Long) required(RunKey.SEED);
  }

  public @Nullable Double steady() {
    return keys.number(RunKey.STEADY);
  }

  public double savShift() {
    return number(RunKey.SAV_SHIFT);
  }

  /** S for each field, or {@link Options#AUTO}. */
  public List<Double> stabilizers() {
    return stabilizers;
  }

  private double number(RunKey key) {
    return (Double) required(key);
  }

  private Object required(RunKey key) {
    return Objects.requireNonNull(keys.get(key));
  }
}
