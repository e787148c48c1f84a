package org.gflow.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** F, the part of the energy density that is not in L, the varying mobilities, and the loops
 * that compute them.
 */
public interface PointwiseTerms {
  /** The arguments of F and of the mobilities. Empty when none depends on a field. */
  List<Jet> jets();

  /** The parts of F and of the mobilities that vary in space but not with the fields. */
  List<Located<Formula>> coefficients();

  /** The limits that functions in F and in the mobilities set on their arguments. */
  List<Domain> domains();

  /** Where F or a mobility is not smooth. */
  List<Singularity> singularities();

  /** The highest power of σ that {@link Loops#increment} sums; at least 1. */
  int degree();

  /** Whether those powers are all that there are, so that one pass gives R(η) for every η. */
  boolean isPolynomial();

  /** The number of varying mobility coefficients. */
  int mobilities();

  /** The number of {@link Block#spare} spans that the loops and steppers need. */
  int spares();

  /** The most inputs that one of {@link Loops#formula} has. */
  int inputs();

  /** The loops in scalar code. */
  Loops loops();

  /**
   * The loops for lengths that fill whole vectors of the Vector API, or null if their class was left out of the build. Called only
   * once {@code jdk.incubator.vector} is loaded.
   */
  @Nullable
  Loops vectorLoops();

  /** Each may use those before it. */
  default List<Nested> nested() {
    return List.of();
  }

  default List<Constraint> constraints() {
    return List.of();
  }

  /** The positions of the {@link #coefficients} that depend on t. */
  default List<Integer> timedCoefficients() {
    return List.of();
  }

  /** Whether F depends on t. */
  default boolean isTimed() {
    return false;
  }
}
