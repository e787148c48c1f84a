/** Internal: the list of pointwise functions, which every stage of the compiler reads. */
@NullMarked
package org.gflow.internal.function;

import org.jspecify.annotations.NullMarked;
