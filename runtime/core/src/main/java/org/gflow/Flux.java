package org.gflow;

/** How the flux of a {@code conserved} mobility that varies is taken on the grid. */
public enum Flux {
  /** Spectral, until the mobility varies over a hundredfold; then local, if the scheme may be implicit. */
  AUTO,
  /** By spectral derivatives. */
  SPECTRAL,
  /** Between neighbouring points, to second order in their spacing. It needs {@link Scheme#IMPLICIT}. */
  LOCAL
}
