/**
 * Reads the numeric datasets of HDF5 files, by the HDF Group's file format specification.
 *
 * <p>jHDF parses the superblock, the older groups and trees, and most messages. Its datasets
 * are not used: they ignore fill values and filter masks, misplace chunks, and fail on any
 * neighbour or attribute of a type that it does not know.
 *
 * <p>A valid file that cannot be read gives an {@code IOException} that names the reason. Damage
 * gives a {@code RuntimeException}.
 */
@NullMarked
package org.gflow.internal.files.hdf5;

import org.jspecify.annotations.NullMarked;
