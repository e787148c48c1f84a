package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.gflow.internal.syntax.CompileException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the models under {@code cases/}, and checks the answers in their {@code #:} comments.
 *
 * <pre>
 * run FLAGS                         one run with these flags
 * COLUMN at T = VALUE within TOL    relative; absolute where VALUE is 0
 * COLUMN at T below VALUE
 * COLUMN ends at VALUE within TOL   in the last row
 * COLUMN is constant [within TOL]
 * roots SHARE                       at least this share of the steps used the root for η
 * steps below COUNT
 * forced                            the energy may rise
 * warns | stops | refused WORDS     with each word in the message
 * silent                            no warning
 * may give up WORDS                 a warning or a stop with each word excuses the other claims
 * </pre>
 */
class CasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  /** These take half the time of all, so they need -Dgflow.longCases=true, which CI gives. */
  private static final Set<String> LONG = Set.of(
      "varying-gradient.gflow --scheme etdrk4",
      "pfhub-2a.gflow --scheme bdf2",
      "pfhub-2a.gflow --scheme cn",
      "flory-huggins.gflow --scheme bdf2",
      "pfhub-1a.gflow --scheme cn --backend portable",
      "pfhub-1a.gflow --scheme bdf2 --backend portable");

  static List<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    try (Stream<Path> files = Files.walk(CASES)) {
      for (Path file :
          files.filter(each -> each.toString().endsWith(".gflow")).sorted().toList()) {
        List<String> runs = claims(Files.readString(file)).stream()
            .filter(claim -> claim.get(0).equals("run"))
            .map(claim -> String.join(" ", claim.subList(1, claim.size())))
            .toList();
        for (String flags : runs.isEmpty() ? List.of("") : runs) {
          cases.add(Arguments.of(file, flags));
          if (file.getParent().endsWith("core")) {
            cases.add(Arguments.of(file, flags + " --backend portable"));
          }
        }
      }
    }
    return cases;
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("cases")
  void givesTheKnownAnswers(Path file, String flags) throws IOException {
    assumeTrue(
        Boolean.getBoolean("gflow.longCases") || !LONG.contains(file.getFileName() + " " + flags));
    String model = Files.readString(file);
    List<List<String>> claims = claims(model);
    List<Row> rows = new ArrayList<>();
    String outcome = "warns";
    List<String> said = new ArrayList<>();
    try {
      Plan plan = Runs.plan(model, file.getParent(), flags, said::add);
      try (Run run = plan.start()) {
        rows.add(run.last());
        Runs.finish(plan, run, said, rows::add);
      }
    } catch (ModelException | CompileException | RunException e) {
      outcome = e instanceof RunException ? "stops" : "refused";
      said.add(e.getMessage());
    }
    String message = String.join("\n", said);
    for (List<String> claim : claims) {
      if (claim.get(0).equals("may") && claim.stream().skip(3).allMatch(message::contains)) {
        return;
      }
    }
    if (claims.contains(List.of("silent"))) {
      assertThat(said).isEmpty();
    }
    List<String> expected = claims.stream()
        .filter(claim -> claim.get(0).matches("warns|stops|refused"))
        .findFirst()
        .orElse(List.of("warns"));
    assertThat(outcome).as(message).isEqualTo(expected.get(0));
    for (String word : expected.subList(1, expected.size())) {
      assertThat(message).containsIgnoringCase(word);
    }
    if (!claims.contains(List.of("forced"))) {
      Runs.assertEnergyFalls(rows);
    }
    if (flags.contains("cn")) {
      Runs.assertEnergyLaw(rows, 1e-10);
    }
    claims.forEach(claim -> check(claim, rows));
  }

  private static void check(List<String> claim, List<Row> rows) {
    switch (claim.get(0)) {
      case "run", "forced", "silent", "may", "warns", "stops", "refused" -> {}
      case "steps" -> assertThat(rows.size() - 1).isLessThan(Integer.parseInt(claim.get(2)));
      case "roots" ->
        assertThat(rows.stream().filter(row -> row.kind().equals("root")).count()
                / (rows.size() - 1.0))
            .isGreaterThanOrEqualTo(Double.parseDouble(claim.get(1)));
      default -> checkColumn(claim, rows);
    }
  }

  private static void checkColumn(List<String> claim, List<Row> rows) {
    if (claim.get(1).equals("is")) {
      Runs.assertConstant(
          rows, claim.get(0), claim.size() > 3 ? Double.parseDouble(claim.get(4)) : 1e-12);
      return;
    }
    if (claim.get(1).equals("ends")) {
      String end = Double.toString(rows.get(rows.size() - 1).time());
      checkColumn(
          List.of(claim.get(0), "at", end, "=", claim.get(3), "within", claim.get(5)), rows);
      return;
    }
    Row row = rows.stream()
        .filter(each -> each.time() == Double.parseDouble(claim.get(2)))
        .findFirst()
        .orElseThrow();
    double actual = claim.get(0).equals("energy") ? row.energy() : row.value(claim.get(0));
    double value = Double.parseDouble(claim.get(4));
    if (claim.get(3).equals("below")) {
      assertThat(actual).as("%s", claim).isLessThan(value);
    } else {
      double slack = Double.parseDouble(claim.get(6)) * (value == 0 ? 1 : Math.abs(value));
      assertThat(actual).as("%s", claim).isCloseTo(value, within(slack));
    }
  }

  private static List<List<String>> claims(String model) {
    return model
        .lines()
        .filter(line -> line.startsWith("#:"))
        .map(line -> List.of(line.substring(2).trim().split(" +")))
        .toList();
  }
}
