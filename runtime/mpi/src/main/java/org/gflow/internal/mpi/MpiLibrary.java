package org.gflow.internal.mpi;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.ModelException;

/** A loaded MPI library that suits the launcher, and the handles of its world, its double and its maximum. */
record MpiLibrary(
    NativeLibrary code, String name, MpiFamily family, long world, long real, long maximum) {
  static final String OVERRIDE = "GFLOW_MPI_LIBRARY";

  /** RTLD_LAZY and RTLD_GLOBAL: the plug-ins of Open MPI look for its symbols. */
  private static final int OPEN_FLAGS = 1 | (Platform.isMac() ? 8 : 0x100);

  /** The longest text of MPI_Get_library_version in any family. */
  private static final int VERSION_BYTES = 8192;

  /** Libraries under MPI print a backtrace on SIGSEGV and end the process. The JVM uses that signal for its null checks. */
  private static final Map<String, String> NO_SIGNAL_HANDLERS = Map.of(
      "UCX_ERROR_SIGNALS",
      "",
      "UCX_DEBUG_SIGNO",
      "0",
      "OMPI_MCA_opal_signal",
      "",
      "HFI_NO_BACKTRACE",
      "1",
      "IPATH_NO_BACKTRACE",
      "1");

  static MpiLibrary load(Launcher launcher) {
    NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    NO_SIGNAL_HANDLERS.forEach(
        (name, value) -> c.getFunction("setenv").invokeInt(new Object[] {name, value, 1}));
    String given = launcher.environment().getOrDefault(OVERRIDE, "");
    List<String> names = given.isEmpty() ? candidates(launcher) : List.of(given);
    String reason = "";
    for (String name : names) {
      NativeLibrary code;
      try {
        code = NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS));
      } catch (UnsatisfiedLinkError e) {
        // JNA's first line names the library, and the second has the system's reason.
        boolean telling = reason.isEmpty() && (!given.isEmpty() || name.contains("/"));
        reason = telling
            ? ": "
                + String.valueOf(e.getMessage())
                    .lines()
                    .limit(2)
                    .reduce("", (first, second) -> second)
            : reason;
        continue;
      }
      return identify(code, name).checked(launcher);
    }
    throw new ModelException(
        given.isEmpty()
            ? "error: --mpi found no MPI library" + reason
                + "\n  hint: load the cluster's MPI module, or set " + OVERRIDE
                + " to the path of its libmpi.so"
            : "error: cannot load the MPI library that " + OVERRIDE + " names" + reason
                + "\n  hint: give the path of libmpi.so, or unset it");
  }

  private static List<String> candidates(Launcher launcher) {
    Stream<String> found = launcher.libraryFolders().stream()
        .flatMap(folder -> launcher.libraryNames().stream().map(folder::resolve))
        .filter(Files::isRegularFile)
        .map(Path::toString);
    return Stream.concat(found, launcher.libraryNames().stream()).toList();
  }

  private static MpiLibrary identify(NativeLibrary code, String name) {
    try (Memory text = new Memory(VERSION_BYTES + 1);
        Memory length = new Memory(Integer.BYTES)) {
      text.clear();
      code.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, length});
      String version = text.getString(0);
      if (Pattern.compile("MPICH|MVAPICH|Intel").matcher(version).find()
          && !version.startsWith("Open MPI")) {
        return new MpiLibrary(code, name, MpiFamily.MPICH, 0x44000000, 0x4c00080b, 0x58000001);
      }
      return new MpiLibrary(
          code,
          name,
          MpiFamily.OPEN_MPI,
          address(code, "ompi_mpi_comm_world"),
          address(code, "ompi_mpi_double"),
          address(code, "ompi_mpi_op_max"));
    } catch (UnsatisfiedLinkError e) {
      throw new ModelException("error: " + name
          + " is not an MPI library of Open MPI or of the MPICH family\n  hint: set " + OVERRIDE
          + " to the path of libmpi.so");
    }
  }

  private MpiLibrary checked(Launcher launcher) {
    MpiFamily wanted = launcher.family();
    if (wanted != null && wanted != family) {
      throw new ModelException("error: the launcher is that of " + wanted.title
          + ", but the library " + name + " is " + family.title
          + "\n  hint: use the mpirun that belongs to the library, or change " + OVERRIDE);
    }
    return this;
  }

  private static long address(NativeLibrary code, String symbol) {
    return Pointer.nativeValue(code.getGlobalVariableAddress(symbol));
  }
}
