/** Arrays of numbers as bytes in a file, moved a stretch at a time. */
@NullMarked
package org.gflow.internal.binary;

import org.jspecify.annotations.NullMarked;
