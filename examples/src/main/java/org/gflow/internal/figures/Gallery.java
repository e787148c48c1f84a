package org.gflow.internal.figures;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.gflow.Step;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.plot.ContactSheet;
import org.gflow.internal.plot.FieldPicture;

/** The figures of gallery.md. */
final class Gallery {
  private Gallery() {}

  static List<FigureRecipe> recipes() {
    return List.of(
        recipe("five-lines", Gallery::fiveLines),
        rows("pfhub-1", List.of("c"), new Example("pfhub-1a"), new Example("pfhub-1b")),
        rows(
            "pfhub-2",
            List.of("c", "orientation"),
            new Example("pfhub-2a"),
            new Example("pfhub-2b")),
        recipe("decay", Gallery::decay),
        recipe("thin-film", Gallery::thinFilm),
        rows("slope-selection", List.of("phi", "curvature"), new Example("slope-selection")),
        recipe("copolymer", Gallery::copolymerSteps),
        rows(
            "annealing",
            List.of("u", "v"),
            new Example("annealing"),
            new Example("annealing", "--set beta=0.75")),
        rows(
            "annealing-hot",
            List.of("u", "v"),
            new Example("annealing-hot"),
            new Example("annealing-hot", "--set beta=-0.5")),
        recipe("copolymer-particle", Gallery::particle),
        rows("crystal", List.of("psi"), new Example("crystal")),
        rows("swift-hohenberg", List.of("u"), new Example("swift-hohenberg")),
        rows(
            "flory-huggins",
            List.of("c"),
            new Example("flory-huggins"),
            new Example("flory-huggins", "--set chi=5")),
        rows("dewetting", List.of("h"), new Example("dewetting")),
        rows("surface-diffusion", List.of("u"), new Example("surface-diffusion")),
        recipe("pfhub-3", Gallery::dendrite),
        rows("pfhub-4", List.of("eta", "strained"), new Example("pfhub-4")),
        rows("pfhub-6", List.of("c", "Phi"), new Example("pfhub-6")),
        recipe("wetting", Gallery::wetting),
        rows("ternary", List.of("phase"), new Example("ternary")),
        rows("vesicle", List.of("phi"), new Example("vesicle")),
        rows("vortices", List.of("density"), new Example("vortices")),
        rows("skyrmion", List.of("mz", "mx"), new Example("skyrmion")),
        rows("shear", List.of("c"), new Example("shear")),
        rows("grain-growth", List.of("grains"), new Example("grain-growth")),
        rows("voronoi", List.of("grains"), new Example("voronoi")));
  }

  private static FigureRecipe recipe(String name, FigureRecipe.Maker maker) {
    return new FigureRecipe("gallery", name, maker);
  }

  /** A row of snapshots for each field of each example. */
  private static FigureRecipe rows(String name, List<String> fields, Example... examples) {
    return recipe(name, figure -> {
      List<Outcome> outcomes = Stream.of(examples).map(figure::run).toList();
      figure.draw("", sheet(outcomes, fields));
      figure.write(summary(outcomes));
    });
  }

  private static void fiveLines(Figure figure) throws IOException {
    Outcome outcome = figure.run(new Example("five-lines"));
    Snapshot end = outcome.end();
    figure.draw("", FieldPicture.of(end.grid(), "u", end.time(), GridValues.of(end.field("u"))));
    figure.write(summary(List.of(outcome)));
  }

  private static void decay(Figure figure) throws IOException {
    List<Outcome> outcomes =
        List.of(figure.run(new Example("allen-cahn")), figure.run(new Example("cahn-hilliard")));
    Chart chart = new Chart("Energy from 0.03 + 0.001 noise", "t", "E");
    outcomes.forEach(outcome -> outcome.plot(chart, outcome.example().model(), Step::energy));
    figure.draw("", sheet(outcomes, List.of("phi")));
    figure.draw("-energy", chart);
    figure.write(summary(outcomes));
  }

  private static void thinFilm(Figure figure) throws IOException {
    Example film = new Example("thin-film");
    Outcome multiplier = figure.run(film);
    Example sav = film.with("--scheme sav");
    Outcome stopped = figure.attempt(sav.with("--sav-shift 10"));
    Outcome astray = figure.run(sav.with("--sav-shift 50 --until 10"));
    String reason = stopped.stop();
    figure.require(
        reason != null && reason.contains("sav_shift"), "SAV did not stop for want of a larger C0");
    Chart energy = new Chart("Energy of the thin film", "t", "E").logX(true);
    multiplier.plot(energy, "bdf2", Step::energy);
    stopped.plot(energy, "sav, C0 = 10", Step::energy);
    astray.plot(energy, "sav, C0 = 50", Step::energy);
    figure.draw("", sheet(List.of(multiplier), List.of("phi", "curvature")));
    figure.draw("-energy", energy);
    figure.draw(
        "-eta",
        multiplier.plot(
            new Chart("Multiplier of the thin film", "t", "η").logX(true), "", Step::eta));
    figure.write(summary(List.of(multiplier, stopped, astray)));
  }

  private static void copolymerSteps(Figure figure) throws IOException {
    Example paper = new Example("copolymer");
    List<Outcome> outcomes = new ArrayList<>(sixSteps(figure, "1", paper));
    outcomes.addAll(sixSteps(figure, "auto", paper.with("--stabilize auto")));
    figure.write(summary(outcomes));
  }

  private static List<Outcome> sixSteps(Figure figure, String stabilizer, Example example)
      throws IOException {
    Chart chart = new Chart("Energy of the copolymer, S = " + stabilizer, "t", "E");
    List<Outcome> outcomes = new ArrayList<>();
    for (String dt : List.of("8e-3", "2e-3", "8e-4", "4e-4", "2e-4", "1e-4")) {
      Outcome outcome = figure.run(example.with("--dt " + dt));
      // The energy of the noise, which is gone by then, would flatten the rest of the chart.
      outcome.plot(chart, "dt = " + dt, step -> step.time() < 0.02 ? Double.NaN : step.energy());
      outcomes.add(outcome);
    }
    figure.draw("-" + stabilizer, chart);
    return outcomes;
  }

  private static void particle(Figure figure) throws IOException {
    Outcome outcome = figure.run(new Example("copolymer-particle"));
    ContactSheet sheet = new ContactSheet(3);
    sheet.add("u, z = 0", outcome.end().plane("u", 0, 1));
    sheet.add("v, z = 0", outcome.end().plane("v", 0, 1));
    sheet.add("v, y = 0", outcome.end().plane("v", 0, 2));
    figure.draw("", sheet);
    figure.write(summary(List.of(outcome)));
  }

  private static void dendrite(Figure figure) throws IOException {
    Outcome outcome = figure.run(new Example("pfhub-3"));
    MarkdownTable table = new MarkdownTable("t", "Steps", "Tip", "Mean speed since the row above");
    Step before = outcome.history().get(0);
    for (Snapshot snapshot : outcome.snapshots()) {
      Step step = outcome.history().stream()
          .filter(each -> each.time() == snapshot.time())
          .findFirst()
          .orElseThrow();
      table.row(
          MarkdownTable.format("%.0f", step.time()),
          step.index(),
          MarkdownTable.format("%.1f", step.value("tip")),
          MarkdownTable.format(
              "%.3f", (step.value("tip") - before.value("tip")) / (step.time() - before.time())));
      before = step;
    }
    figure.draw("", sheet(List.of(outcome), List.of("phi", "U")));
    figure.write(table);
  }

  private static void wetting(Figure figure) throws IOException {
    MarkdownTable table = new MarkdownTable("Young's angle", "Measured", "Steps");
    ContactSheet sheet = new ContactSheet(2);
    for (int theta : new int[] {60, 120}) {
      Outcome outcome = figure.run(new Example("wetting", "--set theta=" + theta));
      double angle = outcome.last().value("angle");
      figure.require(
          Math.abs(angle - theta) < 1, "the drop's angle is " + angle + ", and not " + theta);
      table.row(
          theta + "°", MarkdownTable.format("%.2f°", angle), outcome.last().index());
      sheet.add("phi, theta = " + theta, outcome.end().plane("phi", 0, 1));
    }
    figure.draw("", sheet);
    figure.write(table);
  }

  private static ContactSheet sheet(List<Outcome> outcomes, List<String> fields) {
    ContactSheet sheet =
        new ContactSheet(Math.max(1, outcomes.get(0).snapshots().size()));
    for (Outcome outcome : outcomes) {
      for (String field : fields) {
        for (Snapshot snapshot : outcome.snapshots()) {
          sheet.add(
              field + ", t = "
                  + MarkdownTable.format("%s", snapshot.time()).replaceAll("\\.0$", ""),
              snapshot.plane(field, 0, 1));
        }
      }
    }
    return sheet;
  }

  private static MarkdownTable summary(List<Outcome> outcomes) {
    MarkdownTable table =
        new MarkdownTable("Run", "Steps", "Rejected", "Roots", "Energy", "Mean drift");
    for (Outcome outcome : outcomes) {
      OptionalDouble drift = outcome.meanDrift();
      table.row(
          "`" + outcome.example() + "`",
          outcome.last().index()
              + (outcome.stop() == null
                  ? ""
                  : MarkdownTable.format(", stops at t = %.3g", outcome.last().time())),
          outcome.rejected(),
          outcome.roots() == 0 ? "" : MarkdownTable.format("%.1f%%", 100 * outcome.roots()),
          MarkdownTable.format("%.5g", outcome.history().get(0).energy()) + " to "
              + MarkdownTable.format("%.5g", outcome.last().energy()),
          drift.isEmpty()
              ? ""
              : drift.getAsDouble() == 0 ? "0" : MarkdownTable.format("%.0e", drift.getAsDouble()));
    }
    return table;
  }
}
