package org.gflow.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.syntax.Expression.Name;

/** Keeps two things from sharing a snapshot file or a column of history.csv. */
final class OutputNames {
  private static final List<String> FIXED_COLUMNS =
      List.of("step", "time", "dt", "energy", "dissipation", "eta", "kind", "sav_energy");

  private final Mistakes mistakes;

  /** What each name is already used for. */
  private final Map<String, String> files = new HashMap<>();

  private final Map<String, String> columns = new HashMap<>();

  OutputNames(List<Definition.Field> fields, FieldChecker checker, Mistakes mistakes) {
    this.mistakes = mistakes;
    FIXED_COLUMNS.forEach(name -> columns.put(name, "a column that gflow writes"));
    for (Definition.Field field : fields) {
      for (int member : field.members()) {
        String name = field.outputName(member);
        String owner = "the field `" + field.writtenName(member) + "`";
        claim(files, new Name(name, field.name().range()), owner, "the output files");
        columns.put("mean_" + name, "the mean of " + owner);
        if (checker.hasExact(field.positionOf(member))) {
          columns.put("error_" + name, "the error of " + owner);
        }
      }
    }
  }

  /** Takes the columns of the multipliers. */
  void multipliers(long count) {
    for (long i = 1; i <= count; i++) {
      columns.put("lambda" + i, "the multiplier of a constraint");
    }
  }

  void monitor(Name name) {
    claim(columns, name, "a monitor", "history.csv");
  }

  void show(Name name) {
    claim(files, name, "a shown field", "the output files");
  }

  private void claim(Map<String, String> taken, Name name, String owner, String place) {
    String earlier = taken.putIfAbsent(name.text(), owner);
    if (earlier != null) {
      mistakes.report(
          name.range(),
          "`" + name.text() + "` is used twice in " + place + ": for " + earlier + " and for "
              + owner,
          "choose another name");
    }
  }
}
