package org.gflow.internal.study;

import java.util.Map;
import java.util.Set;
import org.gflow.internal.command.RunOptions;
import org.gflow.internal.solver.Flag;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of {@code run} as a study shows them: some in other words, and some not at all. */
public abstract class StudyOptions implements IModelTransformer {
  private final Map<Flag, String> reworded;
  private final Set<Flag> hidden;

  protected StudyOptions(Map<Flag, String> reworded, Set<Flag> hidden) {
    this.reworded = reworded;
    this.hidden = hidden;
  }

  @Override
  public final CommandSpec transform(CommandSpec command) {
    new RunOptions().transform(command);
    for (Flag flag : Flag.OF_RUN) {
      if (!flag.equals(Flag.HELP)) {
        OptionSpec option = command.findOption(flag.option());
        OptionSpec.Builder changed = option.toBuilder().hidden(hidden.contains(flag));
        if (reworded.containsKey(flag)) {
          changed.description(reworded.get(flag));
        }
        command.remove(option).addOption(changed.build());
      }
    }
    return command;
  }
}
