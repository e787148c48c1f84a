package org.gflow.internal.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.plot.Picture;

/**
 * The pictures and the table of one section of the manual, as they are made. In its page the table
 * stands between {@code <!-- NAME -->} and {@code <!-- end -->}.
 */
final class Figure {
  private final Path docs;
  private final String page;
  private final String name;
  private final List<String> faults = new ArrayList<>();

  Figure(Path docs, String page, String name) {
    this.docs = docs;
    this.page = page;
    this.name = name;
  }

  /** Runs an example, which must keep gflow's promises. */
  Outcome run(Example example) {
    Outcome outcome = attempt(example);
    outcome.faults().forEach(fault -> faults.add(example + ": " + fault));
    return outcome;
  }

  /** Runs an example and leaves the judgement to the caller. */
  Outcome attempt(Example example) {
    Outcome outcome = example.run();
    System.err.println(example + ": " + outcome.last().index() + " steps, "
        + MarkdownTable.format("%.1f s", outcome.seconds()));
    outcome.warnings().forEach(warning -> System.err.println("  warning: " + warning));
    return outcome;
  }

  void require(boolean fact, String otherwise) {
    if (!fact) {
      faults.add(name + ": " + otherwise);
    }
  }

  List<String> faults() {
    return faults;
  }

  /** Writes {@code images/NAME.png}, with the suffix after the name. */
  void draw(String suffix, Picture picture) throws IOException {
    Files.write(
        Files.createDirectories(docs.resolve("images")).resolve(name + suffix + ".png"),
        picture.png());
  }

  /** Replaces this figure's table in its page. */
  void write(MarkdownTable table) throws IOException {
    Path file = docs.resolve(page + ".md");
    String text = Files.readString(file);
    String opening = "<!-- " + name + " -->";
    int from = text.indexOf(opening);
    int to = text.indexOf("<!-- end -->", from);
    if (from < 0 || to < 0) {
      throw new IOException(file + " has no " + opening + " followed by <!-- end -->");
    }
    Files.writeString(
        file, text.substring(0, from) + opening + "\n\n" + table + "\n" + text.substring(to));
  }
}
