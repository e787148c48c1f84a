package org.gflow.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.solver.Flag;

/** The flags of {@code run} as a study shows them: some in other words, and some not at all. */
public final class StudyFlags {
  private StudyFlags() {}

  /** The study's own flags, and then those of {@code run}. */
  public static List<Flag> after(List<Flag> own, Map<Flag, String> reworded, Set<Flag> hidden) {
    List<Flag> flags = new ArrayList<>(own);
    for (Flag flag : Flag.OF_RUN) {
      flags.add(flag.describedAs(
          hidden.contains(flag) ? "" : reworded.getOrDefault(flag, flag.description())));
    }
    flags.remove(Flag.MPI);
    return flags;
  }
}
