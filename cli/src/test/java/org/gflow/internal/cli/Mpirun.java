package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The launchers of real MPI, with all traffic kept on this machine. */
enum Mpirun {
  OPEN_MPI("mpirun.openmpi", "--mca btl self,vader"),
  OPEN_MPI_TCP("mpirun.openmpi", "--mca btl self,tcp --mca btl_tcp_if_include lo"),
  MPICH("mpirun.mpich", "-iface lo -hosts 127.0.0.1 -genv UCX_TLS self,sm");

  private static final String OF_OPEN_MPI =
      " --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1"
          + " --mca oob_tcp_if_include lo --mca odls_base_sigkill_timeout 0";

  private final String program;
  private final String options;

  Mpirun(String program, String options) {
    this.program = program;
    this.options = options;
  }

  /** Skips the test if this MPI is missing, or fails it under -Dgflow.requireMpi=true. */
  void require() {
    boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    assertThat(found || !Boolean.getBoolean("gflow.requireMpi"))
        .as("%s is on the PATH", program)
        .isTrue();
    assumeTrue(found, "there is no " + program);
  }

  List<String> command(int ranks) {
    require();
    return List.of((program + " " + options + (this == MPICH ? "" : OF_OPEN_MPI) + " -np " + ranks)
        .split(" ", -1));
  }
}
