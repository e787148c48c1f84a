package org.gflow.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.gflow.ModelException;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.TypedPaths;
import org.gflow.internal.converge.ConvergeCommand;
import org.gflow.internal.files.Version;
import org.gflow.internal.sweep.SweepCommand;
import org.gflow.internal.vocabulary.Suggestions;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The list of commands. A command throws its failures, and {@link Main} reports them. */
@Command(
    name = "gflow",
    description = "Compiles a free energy and a mobility into a solver for their gradient flow.",
    synopsisSubcommandLabel = "COMMAND",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Gflow.class,
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      ExplainCommand.class,
      GenerateCommand.class,
      JarCommand.class,
      ConvergeCommand.class,
      SweepCommand.class,
      NewCommand.class,
      CommandLine.HelpCommand.class,
    })
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class Gflow implements IVersionProvider {
  @Spec
  private CommandSpec spec;

  static int execute(List<String> arguments) {
    CommandLine commands = new CommandLine(new Gflow());
    if (arguments.isEmpty()) {
      commands.usage(System.err);
      return Main.MISTAKE;
    }
    Models.reuseAlgebra();
    return commands
        .registerConverter(Path.class, TypedPaths::of)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setPosixClusteredShortOptionsAllowed(false)
        .setParameterExceptionHandler((failure, all) -> Main.report(mistake(failure)))
        .setExecutionExceptionHandler((failure, command, parsed) -> Main.report(failure))
        .execute(arguments.toArray(String[]::new));
  }

  @Command(name = "completion", description = "Prints a completion script for bash and zsh.")
  void completion() {
    System.out.print(AutoComplete.bash("gflow", spec.commandLine()));
  }

  @Override
  public String[] getVersion() {
    return new String[] {"gflow " + Version.current()};
  }

  /** A mistake in the command line, with the nearest right word where there is one. */
  private static ModelException mistake(ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String message = String.valueOf(failure.getMessage());
    String hint = "see `" + command.qualifiedName() + " --help`";
    if (failure instanceof UnmatchedArgumentException e && !e.getUnmatched().isEmpty()) {
      String word = e.getUnmatched().get(0);
      Set<String> known = command.subcommands().keySet();
      if (word.startsWith("-")) {
        word = word.replaceFirst("=.*", "");
        message = "there is no flag `" + word + "`";
        known = command.optionsMap().keySet();
      } else if (known.isEmpty()) {
        message = "`" + word + "` is one argument too many";
      } else {
        message = "there is no command `" + word + "`";
        hint = word.endsWith(".gflow") ? "did you mean `gflow run " + word + "`?" : hint;
      }
      hint = Suggestions.closest(word, known)
          .map(near -> "did you mean `" + near + "`?")
          .orElse(hint);
    }
    return new ModelException("error: " + Character.toLowerCase(message.charAt(0))
        + message.substring(1) + "\n  hint: " + hint);
  }
}
