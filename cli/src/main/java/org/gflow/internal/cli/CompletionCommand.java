package org.gflow.internal.cli;

import java.util.List;
import java.util.StringJoiner;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.files.Resources;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Solver;

/** Fills completion.bash with the commands, their flags and the words that those take. */
final class CompletionCommand implements Command {
  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "completion", Operand.NONE, "Prints a completion script for bash and zsh.", List.of());
  }

  @Override
  public int run(Arguments arguments) {
    StringJoiner names = new StringJoiner(" ");
    StringJoiner cases = new StringJoiner("\n");
    for (Command command : Gflow.commands()) {
      Synopsis synopsis = command.synopsis();
      names.add(synopsis.name());
      StringJoiner options = new StringJoiner(" ");
      for (Flag flag : synopsis.flags()) {
        if (flag.description().isEmpty()) {
          continue;
        }
        options.add(flag.option());
        if (!flag.choices().isEmpty()) {
          String typed = "'" + synopsis.name() + " " + flag.option() + " '*";
          cases.add(offer(typed, String.join(" ", flag.choices())));
        }
      }
      cases.add(offer("'" + synopsis.name() + " '*' -'*", options.toString()));
    }
    System.out.print(Resources.text(CompletionCommand.class, "completion.bash")
        .replace("@COMMANDS@", names.toString())
        .replace("@CASES@", cases.toString()));
    return Solver.DONE;
  }

  private static String offer(String pattern, String words) {
    return "    " + pattern + ") offered='" + words + "' ;;";
  }
}
