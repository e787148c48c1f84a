/** File formats: numbers as text, CSV, NumPy, MATLAB, pictures, HDF5 and VTK. */
@NullMarked
package org.gflow.internal.files;

import org.jspecify.annotations.NullMarked;
