package org.gflow.internal.solver;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.gflow.ModelException;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.files.PackedInputs;
import org.gflow.internal.files.Version;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.ranks.Ending;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.vocabulary.RunKey;

/** The entry point of a shipped jar, which holds one model. */
public final class SolverMain {
  private SolverMain() {}

  public static void main(String[] arguments) {
    Terminal.useUtf8();
    // The kernels keep within their arrays by construction.
    System.getProperties().putIfAbsent("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", "0");
    ModelDefinition definition;
    try {
      definition = ServiceLoader.load(ModelDefinition.class).iterator().next();
    } catch (NoSuchElementException | ServiceConfigurationError e) {
      System.err.println(
          "error: this jar holds no model that can be loaded\n  hint: make one with `gflow jar MODEL --out FILE`");
      System.exit(Solver.MISTAKE);
      return;
    }
    Terminal.exit(run(definition, Terminal.arguments(arguments), System.out, System.err));
  }

  static int run(
      ModelDefinition definition, List<String> arguments, PrintStream out, PrintStream err) {
    return Launch.run(arguments, err, ranks -> run(definition, arguments, out, ranks));
  }

  private static Ending run(
      ModelDefinition definition, List<String> arguments, PrintStream out, Ranks ranks) {
    if (arguments.contains("--version") || arguments.contains("-V")) {
      out.println(definition.name() + ", made by gflow " + Version.current());
      return Ending.quiet(Solver.DONE);
    }
    try {
      RunFlags flags = RunFlags.parse(arguments);
      if (flags.wantsHelp()) {
        out.print(help(definition));
        return Ending.quiet(Solver.DONE);
      }
      if (!flags.operands().isEmpty()) {
        throw Refusal.of(
            "`" + flags.operands().get(0) + "` is not a flag",
            "the model is built in; --help lists the flags, and --set NAME=VALUE sets a parameter");
      }
      Path here = Path.of("");
      PackedInputs.unpack(definition, here);
      return Ending.quiet(Solver.run(definition, here, flags, ranks));
    } catch (ModelException e) {
      return new Ending(Solver.MISTAKE, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Ending(
          Solver.STOPPED,
          "error: cannot unpack the model's input files into "
              + System.getProperty("java.io.tmpdir") + ": " + FileNames.reason(e));
    }
  }

  private static String help(ModelDefinition definition) {
    Model model = definition.bind(Map.of());
    StringBuilder help = new StringBuilder("Usage: java -jar SOLVER.jar [FLAGS]\n")
        .append("Runs the model " + definition.name() + ", compiled from " + definition.fileName()
            + " by gflow " + Version.current() + ".\n\n")
        .append(
            model.parameters().isEmpty()
                ? "It has no parameters.\n"
                : "Parameters, with their defaults (change one with --set NAME=VALUE):\n");
    model
        .parameters()
        .forEach(
            (name, value) -> help.append("  " + name + " = " + Numbers.rounded(value, 15) + "\n"));
    return help + "\nThe model's own settings:\n  " + settings(model) + "\n\nFlags:\n"
        + Flag.help(Flag.OF_RUN)
        + "\nExit status: 0 done, 1 the run could not go on, 2 a mistake in the command.\n";
  }

  private static String settings(Model model) {
    StringJoiner settings = new StringJoiner(" ");
    settings.add(model.axes().stream()
        .map(axis -> Numbers.rounded(axis.points(), 15))
        .collect(Collectors.joining("x", "--points ", "")));
    RunKeys keys = model.runKeys();
    for (RunKey key : RunKey.values()) {
      Object value = keys.get(key);
      if (value != null) {
        settings.add(key.option() + " "
            + (value instanceof Double number ? Numbers.rounded(number, 15) : value));
      }
    }
    return settings.toString();
  }
}
