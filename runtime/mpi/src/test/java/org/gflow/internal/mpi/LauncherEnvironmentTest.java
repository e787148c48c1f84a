package org.gflow.internal.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The environments of launchers that are not at hand. */
class LauncherEnvironmentTest {
  private static Launcher of(String variables) {
    return Launcher.of(Stream.of(variables.split(" ", -1))
        .map(pair -> pair.split("=", -1))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  @ParameterizedTest
  @CsvSource({
    "HOME=/, 1, 0, libmpi.so.40",
    "SLURM_NTASKS=8 SLURM_PROCID=0, 1, 0, libmpi.so.40",
    "SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=5 PMIX_RANK=5, 8, 5, libmpi.so.40",
    "SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=5 PMI_RANK=5, 8, 5, libmpich.so.12",
    "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1 OMPI_COMM_WORLD_SIZE=64 OMPI_COMM_WORLD_RANK=40, 64, 40, libmpi.so.40",
    "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1 MPI_LOCALNRANKS=32 PMI_SIZE=64 PMI_RANK=40, 64, 40, libmpich.so.12"
  })
  void theInnermostLauncherCounts(String variables, int size, int rank, String library) {
    Launcher launcher = of(variables);

    assertThat(launcher.size()).isEqualTo(size);
    assertThat(launcher.rank()).isEqualTo(rank);
    assertThat(launcher.libraryNames()).startsWith(library);
  }
}
