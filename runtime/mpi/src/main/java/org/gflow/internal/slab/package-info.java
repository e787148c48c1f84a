/** A grid split among ranks, whatever carries their messages. */
@NullMarked
package org.gflow.internal.slab;

import org.jspecify.annotations.NullMarked;
