/** The processes that share a run, and how work is divided among them. */
@NullMarked
package org.gflow.internal.ranks;

import org.jspecify.annotations.NullMarked;
