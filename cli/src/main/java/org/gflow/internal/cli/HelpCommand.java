package org.gflow.internal.cli;

import java.util.List;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Solver;

final class HelpCommand implements Command {
  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "help", Operand.COMMAND, "Lists the commands, or the flags of one.", List.of());
  }

  @Override
  public int run(Arguments arguments) {
    List<String> asked = arguments.operands();
    System.out.print(
        asked.isEmpty() ? Gflow.help() : Gflow.named(asked.get(0)).synopsis().help());
    return Solver.DONE;
  }
}
