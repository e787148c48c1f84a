package org.gflow.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;

/**
 * How a command is typed: the source of its parsing, its help and its completion.
 *
 * @param description its first line also stands in the list of commands
 * @param flags to which --help and --version are added
 */
public record Synopsis(String name, Operand operand, String description, List<Flag> flags) {
  /** What a command takes beside its flags. */
  public enum Operand {
    NONE("", "", ""),
    MODEL(" MODEL", "a model", "The .gflow file"),
    FOLDER(" DIR", "a folder", "The project's folder"),
    COMMAND(" [COMMAND]", "", "");

    private final String usage;
    private final String needed;
    private final String description;

    /** {@code needed} is empty where the operand may be left out. */
    Operand(String usage, String needed, String description) {
      this.usage = usage;
      this.needed = needed;
      this.description = description;
    }
  }

  public Synopsis {
    List<Flag> all = new ArrayList<>(flags);
    all.remove(Flag.HELP);
    all.addAll(List.of(Flag.HELP, Flag.VERSION));
    flags = List.copyOf(all);
  }

  /** Refuses too few operands, or too many. */
  public void checkOperands(Arguments arguments) {
    List<String> given = arguments.operands();
    int most = operand == Operand.NONE ? 0 : 1;
    if (given.size() > most) {
      throw Refusal.of("`" + given.get(most) + "` is one argument too many", hint());
    }
    if (given.isEmpty() && !operand.needed.isEmpty()) {
      throw Refusal.of("`" + name + "` needs " + operand.needed, hint());
    }
  }

  public String help() {
    String explained = operand.description.isEmpty()
        ? ""
        : " %-29s%s".formatted(operand.usage, operand.description) + "\n";
    return "Usage: " + usage() + "\n" + description + "\n\n" + explained + Flag.help(flags);
  }

  private String usage() {
    return "gflow " + name + operand.usage + " [FLAGS]";
  }

  private String hint() {
    return "write " + usage() + "; see `gflow " + name + " --help`";
  }
}
