package org.gflow.internal.mpi;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.gflow.ModelException;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.slab.Communicator;

/** This process's place in an MPI job, from MPI_Init to MPI_Finalize. */
public final class World implements AutoCloseable {
  /** How long a rank that cannot join leaves the first to say so. A launcher kills all ranks once one has ended. */
  private static final long GRACE_MILLIS = 3000;

  private final MpiTransport transport;
  private final Ranks ranks;

  private World(MpiTransport transport) {
    this.transport = transport;
    ranks = new Communicator(transport);
  }

  /**
   * Loads the library and meets the other ranks.
   *
   * @throws ModelException if that fails; its message is empty on all ranks of a node but one
   */
  public static World join() {
    Launcher launcher = Launcher.of(System.getenv());
    try {
      return join(launcher);
    } catch (ModelException e) {
      if (launcher.rank() > 0) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS));
      }
      throw launcher.localRank() == 0 ? e : new ModelException("");
    }
  }

  private static World join(Launcher launcher) {
    MpiLibrary library;
    MpiTransport transport;
    try {
      library = MpiLibrary.load(launcher);
      transport = new MpiTransport(library);
    } catch (LinkageError e) {
      throw new ModelException(
          "error: --mpi cannot call native code here: " + e.getMessage()
              + "\n  hint: it needs MPI 3 or newer, and a folder from which programs may run; name one with -Djna.tmpdir");
    }
    if (launcher.size() > 1 && transport.count() != launcher.size()) {
      transport.close();
      throw new ModelException(
          "error: the launcher started " + launcher.size() + " ranks, but " + library.name() + " ("
              + library.family().title + ") joins " + transport.count()
              + "\n  hint: use the launcher of that MPI; under srun, add --mpi=pmix for Open MPI, or --mpi=pmi2 for MPICH");
    }
    return new World(transport);
  }

  public Ranks ranks() {
    return ranks;
  }

  @Override
  public void close() {
    transport.close();
  }
}
