/** The words that the compiler and the runtime share. It depends on neither. */
@NullMarked
package org.gflow.internal.vocabulary;

import org.jspecify.annotations.NullMarked;
