package org.gflow.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.converge.ConvergeCommand;
import org.gflow.internal.files.Version;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.sweep.SweepCommand;
import org.gflow.internal.vocabulary.Suggestions;

/** The list of commands. A command throws its failures, and {@link Main} reports them. */
final class Gflow {
  private static final List<Flag> FLAGS = List.of(Flag.HELP, Flag.VERSION);

  private Gflow() {}

  static List<Command> commands() {
    return List.of(
        new RunCommand(Ranks.ALONE),
        new CheckCommand(),
        new ExplainCommand(),
        new GenerateCommand(),
        new JarCommand(),
        new ConvergeCommand(),
        new SweepCommand(),
        new NewCommand(),
        new HelpCommand(),
        new CompletionCommand());
  }

  static int execute(List<String> words, Ranks ranks) throws IOException {
    if (words.isEmpty()) {
      System.err.print(help());
      return Solver.MISTAKE;
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (first.equals("run")) {
      // A cached run loads neither the other commands nor the compiler.
      return execute(new RunCommand(ranks), rest);
    }
    if (!first.startsWith("-")) {
      Models.reuseAlgebra();
      return execute(named(first), rest);
    }
    Arguments own = Arguments.parse(FLAGS, List.of(first));
    if (!own.has(Flag.HELP) && !own.has(Flag.VERSION)) {
      throw Refusal.of("the command must be the first argument", "see `gflow --help`");
    }
    System.out.print(own.has(Flag.HELP) ? help() : version());
    return Solver.DONE;
  }

  /** Refuses a word that names no command, with the nearest right one where there is one. */
  static Command named(String word) {
    List<String> names = new ArrayList<>();
    for (Command command : commands()) {
      String name = command.synopsis().name();
      if (name.equals(word)) {
        return command;
      }
      names.add(name);
    }
    throw Refusal.of(
        "there is no command `" + word + "`",
        Suggestions.closest(word, names)
            .map(near -> "did you mean `" + near + "`?")
            .orElse(
                word.endsWith(".gflow")
                    ? "did you mean `gflow run " + word + "`?"
                    : "see `gflow --help`"));
  }

  static String help() {
    StringBuilder help = new StringBuilder("Usage: gflow COMMAND [FLAGS]\n")
        .append("Compiles a free energy and a mobility into a solver for their gradient flow.\n\n");
    for (Command command : commands()) {
      Synopsis synopsis = command.synopsis();
      help.append("  %-12s".formatted(synopsis.name()));
      help.append(synopsis.description().split("\n", -1)[0]).append('\n');
    }
    return help + "\n" + Flag.help(FLAGS);
  }

  private static int execute(Command command, List<String> words) throws IOException {
    Synopsis synopsis = command.synopsis();
    Arguments arguments = Arguments.parse(synopsis.flags(), words);
    if (arguments.has(Flag.HELP) || arguments.has(Flag.VERSION)) {
      System.out.print(arguments.has(Flag.HELP) ? synopsis.help() : version());
      return Solver.DONE;
    }
    synopsis.checkOperands(arguments);
    return command.run(arguments);
  }

  private static String version() {
    return "gflow " + Version.current() + "\n";
  }
}
