package org.gflow.internal.mpi;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.internal.exchange.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * What started this process, as its environment tells.
 *
 * @param family the only one that can work, or null where either may, as under {@code srun}
 * @param size the number of ranks that it started; 1 if there is no launcher
 * @param localRank this rank's number on its node
 */
record Launcher(
    @Nullable MpiFamily family,
    int size,
    int rank,
    int localRank,
    Map<String, String> environment) {
  private static final Pattern PROGRAMS =
      Pattern.compile("mpirun.*|mpiexec.*|orte(run|d)|prte(run|d)?|hydra_\\w+");
  private static final List<String> LIBRARY_FOLDERS = List.of("lib", "lib64", "lib/release");

  /** An MPI's own launcher comes first: inside a Slurm job, the variables of Slurm are set as well. */
  static Launcher of(Map<String, String> environment) {
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      return read(
          environment,
          MpiFamily.OPEN_MPI,
          "OMPI_COMM_WORLD_SIZE",
          "OMPI_COMM_WORLD_RANK",
          "OMPI_COMM_WORLD_LOCAL_RANK");
    }
    if (environment.containsKey("MPI_LOCALNRANKS")) {
      return read(environment, MpiFamily.MPICH, "PMI_SIZE", "PMI_RANK", "MPI_LOCALRANKID");
    }
    return environment.containsKey("SLURM_STEP_NUM_TASKS")
        ? read(environment, null, "SLURM_STEP_NUM_TASKS", "SLURM_PROCID", "SLURM_LOCALID")
        : read(environment, null, "PMI_SIZE", "PMI_RANK", "PMI_LOCAL_RANK");
  }

  /** The names of the libraries that may suit, the likeliest first. */
  List<String> libraryNames() {
    boolean pmi = environment.containsKey("PMI_RANK") && !environment.containsKey("PMIX_RANK");
    List<MpiFamily> families = family != null
        ? List.of(family)
        : pmi
            ? List.of(MpiFamily.MPICH, MpiFamily.OPEN_MPI)
            : List.of(MpiFamily.OPEN_MPI, MpiFamily.MPICH);
    return families.stream().flatMap(each -> each.libraries.stream()).toList();
  }

  /** Where to look before the system's own places: beside the launcher, on the library path, and beside an mpiexec on the PATH. */
  List<Path> libraryFolders() {
    List<Path> folders = new ArrayList<>();
    Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(process -> process.flatMap(handle -> handle.info().command()).stream())
        .map(Path::of)
        .filter(
            program -> PROGRAMS.matcher(String.valueOf(program.getFileName())).matches())
        .forEach(program -> folders.addAll(beside(program)));
    folders.addAll(paths("LD_LIBRARY_PATH"));
    paths("PATH").stream()
        .map(folder -> folder.resolve("mpiexec"))
        .filter(Files::isExecutable)
        .findFirst()
        .ifPresent(program -> folders.addAll(beside(program)));
    return folders;
  }

  private List<Path> paths(String variable) {
    return Stream.of(environment.getOrDefault(variable, "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(FileNames::path)
        .toList();
  }

  private static List<Path> beside(Path program) {
    return LIBRARY_FOLDERS.stream()
        .map(folder -> program.resolveSibling("..").resolve(folder))
        .toList();
  }

  private static Launcher read(
      Map<String, String> environment,
      @Nullable MpiFamily family,
      String size,
      String rank,
      String localRank) {
    int own = number(environment.get(rank), 0);
    return new Launcher(
        family,
        number(environment.get(size), 1),
        own,
        number(environment.get(localRank), own),
        environment);
  }

  private static int number(@Nullable String text, int otherwise) {
    return text != null && text.matches("\\d{1,9}") ? Integer.parseInt(text) : otherwise;
  }
}
