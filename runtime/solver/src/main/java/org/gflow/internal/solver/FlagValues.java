package org.gflow.internal.solver;

import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.vocabulary.Calculator;
import org.gflow.internal.vocabulary.Suggestions;

/** Checks the form of each flag's value and gives it one spelling. The core checks the ranges. */
final class FlagValues {
  private FlagValues() {}

  static String canonical(Flag flag, String value) {
    String word = value.strip().toLowerCase(Locale.ROOT);
    return switch (flag.form()) {
      case SWITCH, TEXT, OPTIONS -> value;
      case TRUTH -> truth(flag, word);
      case COUNT -> Long.toString(whole(flag.option(), word, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case ASSIGNMENTS -> {
        assignments(value);
        yield value;
      }
      case NUMBER -> Numbers.text(number(flag.option(), "a number", value));
      case WHOLE -> Long.toString(whole(flag.option(), word, Long.MIN_VALUE, Long.MAX_VALUE));
      case WORD -> choice(flag, word);
      case FORMATS -> formats(word);
      case POINTS -> points(word);
      case FOLDER -> folder(value);
      case THREADS -> Long.toString(whole(flag.option(), word, 1, Integer.MAX_VALUE));
      case STABILIZER ->
        word.equals("auto")
            ? word
            : Numbers.text(number(flag.option(), "`auto` or a number", value));
      case SECONDS -> seconds(value);
    };
  }

  /** Reads {@code a=1} or {@code a=1,b=2}. */
  static Map<String, Double> assignments(String text) {
    Map<String, Double> assigned = new LinkedHashMap<>();
    boolean several = text.indexOf('=') != text.lastIndexOf('=');
    for (String pair : several ? text.split(",", -1) : new String[] {text}) {
      int equals = pair.indexOf('=');
      String name = pair.substring(0, Math.max(equals, 0)).strip();
      if (name.isEmpty()) {
        throw Refusal.of(
            "--set takes NAME=VALUE, not `" + text + "`", "write, say, --set kappa=2.5");
      }
      assigned.put(name, number("--set " + name, "a number", pair.substring(equals + 1)));
    }
    return assigned;
  }

  private static String truth(Flag flag, String word) {
    if (!word.equals("true") && !word.equals("false")) {
      throw Refusal.of(
          flag.option() + " is true or false, not `" + word + "`",
          "write " + flag.option() + " alone, or leave it out");
    }
    return word;
  }

  private static double number(String option, String wanted, String text) {
    double value = Calculator.value(text.strip());
    if (!Double.isFinite(value)) {
      throw Refusal.of(
          option + " takes " + wanted + ", not `" + text + "`",
          "write a finite number with a decimal point, such as 0.5 or 1e-3, or arithmetic such as 1/3 or 2*pi");
    }
    return value;
  }

  private static String seconds(String text) {
    double seconds = number("--checkpoint-every", "a number of seconds", text);
    if (seconds <= 0) {
      throw Refusal.of(
          "--checkpoint-every must be positive, not " + text, "600 means every ten minutes");
    }
    return Numbers.text(seconds);
  }

  private static long whole(String option, String text, long least, long most) {
    long value;
    try {
      value = Long.parseLong(text);
    } catch (NumberFormatException e) {
      value = computedWhole(option, text);
    }
    if (value < least || value > most) {
      throw Refusal.of(
          option + " cannot be " + text,
          value < least ? "the least is " + least : "no memory holds more than " + most);
    }
    return value;
  }

  /** Whoever types {@code 1-8} for a count or a seed means a range, and not −7. */
  private static long computedWhole(String option, String text) {
    double value = text.matches("\\d+-\\d+") ? Double.NaN : Calculator.value(text);
    if (value != Math.rint(value) || Math.abs(value) >= 0x1p53) {
      throw Refusal.of(
          option + " takes a whole number of up to 18 digits, not `" + text + "`",
          "write it in digits, or as arithmetic such as 2^8");
    }
    return (long) value;
  }

  private static String choice(Flag flag, String word) {
    if (flag.choices().contains(word)) {
      return word;
    }
    String all = "choose from " + String.join(", ", flag.choices());
    throw Refusal.of(
        flag.option() + " does not know `" + word + "`",
        Suggestions.closest(word, flag.choices())
            .map(near -> "did you mean `" + near + "`? Or " + all)
            .orElse(all));
  }

  private static String formats(String list) {
    Set<String> asked = new HashSet<>();
    for (String word : list.split(",", -1)) {
      asked.add(choice(Flag.FORMAT, word.strip()));
    }
    if (asked.contains("none") && asked.size() > 1) {
      throw Refusal.of(
          "--format cannot have `none` beside a format", "give `none` alone, or leave it out");
    }
    List<String> ordered = new ArrayList<>(Flag.FORMAT.choices());
    ordered.retainAll(asked);
    return String.join(",", ordered);
  }

  private static String points(String text) {
    String[] sizes = text.replace('×', 'x').split("x", -1);
    StringJoiner canonical = new StringJoiner("x");
    for (String size : sizes) {
      if (sizes.length > 3 || Double.isNaN(Calculator.value(size)) || looksLikeAShape(size)) {
        throw Refusal.of(
            "--points takes one to three sizes, not `" + text + "`",
            "write 256 for all axes, or 256x128 for each");
      }
      canonical.add(Long.toString(whole("--points", size.strip(), 2, Integer.MAX_VALUE)));
    }
    return canonical.toString();
  }

  /** {@code 3*128} is a size, but {@code 256*128} is surely meant as two. */
  private static boolean looksLikeAShape(String size) {
    return size.indexOf('*') >= 0
        && size.matches(" *(\\d\\d+|8) *(\\* *\\d+ *){1,2}")
        && !size.matches(".*\\* *[1-3] *");
  }

  private static String folder(String text) {
    if (text.isEmpty()) {
      throw Refusal.of("--out is empty", "name a folder; `.` is the present one");
    }
    try {
      FileNames.path(text);
      return text;
    } catch (InvalidPathException e) {
      throw Refusal.of("--out cannot be `" + text + "`: " + e.getReason(), "choose another name");
    }
  }
}
