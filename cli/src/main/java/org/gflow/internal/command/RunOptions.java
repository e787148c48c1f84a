package org.gflow.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives a command the flags of {@code run}, through {@code @Command(modelTransformer =
 * RunOptions.class)}. A flag that the command declares itself stays the command's.
 */
public final class RunOptions implements IModelTransformer {
  private static final String KEY = "gflow.run";

  @Override
  public CommandSpec transform(CommandSpec command) {
    for (Flag flag : Flag.OF_RUN) {
      if (command.findOption(flag.option()) == null && !flag.equals(Flag.HELP)) {
        command.addOption(option(flag));
      }
    }
    return command;
  }

  /** The flags of {@code run} that a parsed command was given. */
  public static RunFlags of(CommandSpec command) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (KEY.equals(option.descriptionKey())) {
        for (String value : option.originalStringValues()) {
          words.add(option.longestName() + (option.arity().max() == 0 ? "" : "=" + value));
        }
      }
    }
    return RunFlags.parse(words);
  }

  private static OptionSpec option(Flag flag) {
    OptionSpec.Builder option = OptionSpec.builder(flag.option())
        .descriptionKey(KEY)
        .description(flag.description().replace("%", "%%"));
    if (flag.label().isEmpty()) {
      return option.type(boolean.class).build();
    }
    if (!flag.choices().isEmpty()) {
      // The completion script keeps each list of choices in a variable named after the label.
      return option
          .paramLabel(flag.word().toUpperCase(Locale.ROOT))
          .type(String.class)
          .completionCandidates(flag.choices())
          .build();
    }
    return option
        .paramLabel(flag.label())
        .type(flag.equals(Flag.OUT) ? Path.class : String.class)
        .build();
  }
}
