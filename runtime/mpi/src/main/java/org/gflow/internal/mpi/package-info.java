/** Finds the cluster's MPI library, and calls it through JNA. */
@NullMarked
package org.gflow.internal.mpi;

import org.jspecify.annotations.NullMarked;
