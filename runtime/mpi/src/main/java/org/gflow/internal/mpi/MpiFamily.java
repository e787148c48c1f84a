package org.gflow.internal.mpi;

import java.util.List;

/** The two binary interfaces that MPI libraries have. */
enum MpiFamily {
  OPEN_MPI("Open MPI", "libmpi.so.40", "libmpi.40.dylib"),
  /** Also that of Intel MPI, MVAPICH and Cray's MPI. */
  MPICH("MPICH", "libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  final List<String> libraries;

  MpiFamily(String title, String... libraries) {
    this.title = title;
    this.libraries = List.of(libraries);
  }
}
