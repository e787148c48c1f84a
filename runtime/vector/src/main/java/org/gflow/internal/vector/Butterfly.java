package org.gflow.internal.vector;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gflow.internal.kernel.JitWarmUp;

/**
 * Transforms of a few rows each. All rows of one are read before any is written. The subclasses are
 * generated; one of radix 16 would be more than the JIT inlines, and run twenty times slower.
 */
abstract class Butterfly {
  static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  static final int WIDTH = LANES.length();

  /** Every index into scratch rows fits this mask. It shows the JIT that adding to one cannot overflow. */
  static final int SMALL = (1 << 30) - 1;

  /** The lengths that there is a butterfly for, shortest first. */
  static final List<Integer> RADICES = List.of(1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 13);

  private static final Sweep NOTHING = new Sweep();

  static Butterfly of(int radix) {
    return switch (radix) {
      case 1 -> new Radix1();
      case 2 -> new Radix2();
      case 3 -> new Radix3();
      case 4 -> new Radix4();
      case 5 -> new Radix5();
      case 6 -> new Radix6();
      case 7 -> new Radix7();
      case 8 -> new Radix8();
      case 10 -> new Radix10();
      case 11 -> new Radix11();
      case 13 -> new Radix13();
      default -> throw new IllegalArgumentException("no butterfly of radix " + radix);
    };
  }

  private final JitWarmUp warmUp = new JitWarmUp();

  final void run(Sweep sweep, boolean twiddled) {
    for (int call = warmUp.emptyCalls(); call >= 0; call--) {
      if (twiddled) {
        twiddled(call == 0 ? sweep : NOTHING);
      } else {
        plain(call == 0 ? sweep : NOTHING);
      }
    }
  }

  abstract void plain(Sweep sweep);

  /** Also turns each row but the first by its twiddle factor. */
  abstract void twiddled(Sweep sweep);
}
