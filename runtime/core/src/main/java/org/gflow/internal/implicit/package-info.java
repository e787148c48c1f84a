/** Internal: the implicit scheme. docs/implicit.md has the mathematics. */
@NullMarked
package org.gflow.internal.implicit;

import org.jspecify.annotations.NullMarked;
