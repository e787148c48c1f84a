/** Internal: evaluates initial states, forcing, monitors and the like, tile by tile. */
@NullMarked
package org.gflow.internal.formula;

import org.jspecify.annotations.NullMarked;
