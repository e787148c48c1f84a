/** How values pass between a run and its files, a stretch at a time. */
@NullMarked
package org.gflow.internal.exchange;

import org.jspecify.annotations.NullMarked;
