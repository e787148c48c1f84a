package org.gflow.internal.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes the manual's figures. The exit status is 1 if a run fails a check, and 2 for a wrong name. */
public final class Figures {
  private Figures() {}

  /** Takes the docs folder, and names of pages or of single figures with commas between them. */
  public static void main(String[] arguments) throws IOException {
    System.exit(make(Path.of(arguments[0]), List.of(arguments[1].split(","))));
  }

  static List<FigureRecipe> recipes() {
    return Stream.of(Gallery.recipes(), Validation.recipes(), SchemeCosts.recipes())
        .flatMap(List::stream)
        .toList();
  }

  static int make(Path docs, List<String> wanted) throws IOException {
    List<String> known = recipes().stream()
        .flatMap(recipe -> Stream.of(recipe.page(), recipe.name()))
        .distinct()
        .toList();
    for (String name : wanted) {
      if (!known.contains(name)) {
        System.err.println(
            "error: no page or figure `" + name + "`; there are " + String.join(", ", known));
        return 2;
      }
    }
    List<String> faults = new ArrayList<>();
    for (FigureRecipe recipe : recipes()) {
      if (wanted.contains(recipe.page()) || wanted.contains(recipe.name())) {
        Figure figure = new Figure(docs, recipe.page(), recipe.name());
        recipe.maker().make(figure);
        faults.addAll(figure.faults());
      }
    }
    faults.forEach(fault -> System.err.println("error: " + fault));
    return faults.isEmpty() ? 0 : 1;
  }
}
