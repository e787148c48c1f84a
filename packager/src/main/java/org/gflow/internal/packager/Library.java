package org.gflow.internal.packager;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gflow.internal.files.Resources;

/**
 * A row of libraries.tsv: one of the jars that make up a solver.
 *
 * @param marker a file that only this library holds, by which it is found on a class path
 * @param licences the files under licences/ with its licence, and those of native code inside it
 */
public record Library(String artifact, String marker, List<String> licences, String holder) {
  private static final Set<String> SEEN_BY_GENERATED_CODE =
      Set.of("gflow-vocabulary", "gflow-core", "gflow-vector", "jspecify");

  /** gflow-runtime and all that it depends on. */
  public static List<Library> ofSolver() {
    return Resources.text(Library.class, "libraries.tsv")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split("\t", -1))
        .map(cells -> new Library(cells[0], cells[1], texts(cells[2]), cells[3]))
        .toList();
  }

  private static List<String> texts(String names) {
    return Stream.of(names.split(" ", -1))
        .filter(name -> !name.isEmpty())
        .map(name -> name + ".txt")
        .toList();
  }

  /** The class path that generated sources compile against. */
  static List<Path> forGeneratedCode() throws IOException {
    List<Path> path = new ArrayList<>();
    for (Library library : ofSolver()) {
      if (SEEN_BY_GENERATED_CODE.contains(library.artifact)) {
        path.add(library.locate(Library.class.getClassLoader()));
      }
    }
    return path;
  }

  boolean isThirdParty() {
    return !artifact.startsWith("gflow-");
  }

  /** This library's jar, or its folder of classes. */
  Path locate(ClassLoader loader) throws IOException {
    URL url = loader.getResource(marker);
    if (url == null) {
      throw new IOException("this installation of gflow lacks the library " + artifact);
    }
    try {
      if (url.openConnection() instanceof JarURLConnection jar) {
        return Path.of(jar.getJarFileURL().toURI());
      }
      String up = "../".repeat(Path.of(marker).getNameCount() - 1);
      return Path.of(url.toURI().resolve(up));
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
