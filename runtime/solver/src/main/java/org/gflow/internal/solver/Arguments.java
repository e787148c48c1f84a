package org.gflow.internal.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.ModelException;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.vocabulary.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * A command line, as flags and operands. Every command and every solver jar reads its own here: that
 * takes 12 ms of processor time in a cold JVM, where picocli takes 220.
 */
public final class Arguments {
  private static final Map<String, Flag> SHORT =
      Map.of("-h", Flag.HELP, "-q", Flag.QUIET, "-V", Flag.VERSION);

  private final List<Flag> known;
  private final Map<Flag, List<String>> values = new HashMap<>();
  private final List<String> operands = new ArrayList<>();

  private Arguments(List<Flag> known) {
    this.known = known;
  }

  /**
   * Reads {@code --flag value}, {@code --flag=value} and operands, in any order.
   *
   * @throws ModelException with every mistake found, unless the words ask for help
   */
  public static Arguments parse(List<Flag> known, List<String> words) {
    Arguments arguments = new Arguments(known);
    Deque<String> rest = new ArrayDeque<>(words);
    List<String> mistakes = new ArrayList<>();
    while (!rest.isEmpty()) {
      try {
        arguments.take(rest);
      } catch (ModelException e) {
        mistakes.add(e.getMessage());
      }
    }
    if (!mistakes.isEmpty() && !arguments.has(Flag.HELP)) {
      throw new ModelException(String.join("\n", mistakes));
    }
    return arguments;
  }

  /** The words that are not flags, such as the model's file. */
  public List<String> operands() {
    return List.copyOf(operands);
  }

  public boolean has(Flag flag) {
    return flag.form() == Form.TRUTH ? "true".equals(text(flag)) : values.containsKey(flag);
  }

  /** The last value of a flag, in its one canonical spelling, or null. */
  public @Nullable String text(Flag flag) {
    List<String> all = all(flag);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  public String text(Flag flag, String otherwise) {
    String text = text(flag);
    return text != null ? text : otherwise;
  }

  /** Each value of a flag that may be repeated. */
  public List<String> all(Flag flag) {
    return List.copyOf(values.getOrDefault(flag, List.of()));
  }

  private void take(Deque<String> rest) {
    String word = rest.removeFirst();
    if (word.equals("--")) {
      operands.addAll(rest);
      rest.clear();
    } else if (!word.startsWith("-") || word.equals("-")) {
      operands.add(word);
    } else {
      int equals = word.indexOf('=');
      Flag flag = named(equals < 0 ? word : word.substring(0, equals));
      if (equals >= 0 && flag.form() == Form.SWITCH) {
        throw Refusal.of(flag.option() + " takes no value", "write " + flag.option() + " alone");
      }
      String value = equals < 0 ? valueAfter(flag, rest) : word.substring(equals + 1);
      List<String> all = new ArrayList<>(all(flag));
      all.add(FlagValues.canonical(flag, value));
      values.put(flag, all);
    }
  }

  private static String valueAfter(Flag flag, Deque<String> rest) {
    if (flag.label().isEmpty()) {
      return flag.form() == Form.TRUTH ? "true" : "";
    }
    if (rest.isEmpty() || (rest.getFirst().startsWith("--") && flag.form() != Form.OPTIONS)) {
      throw Refusal.of(
          flag.option() + " needs a value", "write " + flag.option() + " " + flag.label());
    }
    return rest.removeFirst();
  }

  private Flag named(String word) {
    Flag abbreviated = SHORT.get(word);
    String option = abbreviated != null ? abbreviated.option() : word.replace('_', '-');
    List<String> options = new ArrayList<>();
    for (Flag flag : known) {
      if (flag.option().equals(option)) {
        return flag;
      }
      options.add(flag.option());
    }
    throw Refusal.of(
        "there is no flag `" + word + "`",
        Suggestions.closest(option, options)
            .map(near -> "did you mean `" + near + "`?")
            .orElse("--help lists the flags"
                + (known.contains(Flag.SET) ? "; a parameter is set with --set NAME=VALUE" : "")));
  }
}
