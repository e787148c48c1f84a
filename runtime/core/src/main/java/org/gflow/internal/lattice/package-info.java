/** Internal: differences between neighbouring points: the local flux, and its multigrid cycle. */
@NullMarked
package org.gflow.internal.lattice;

import org.jspecify.annotations.NullMarked;
