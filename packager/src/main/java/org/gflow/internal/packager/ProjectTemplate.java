package org.gflow.internal.packager;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.gflow.ModelException;
import org.gflow.internal.files.Resources;
import org.gflow.internal.files.Version;

/** The Maven project that {@code gflow new} starts from. */
public final class ProjectTemplate {
  /** Each template under project/, and where it goes. */
  private static final Map<String, String> FILES = Map.of(
      "pom.xml", "pom.xml",
      "README.md", "README.md",
      "gitignore", ".gitignore",
      "spinodal.gflow", "src/main/gflow/spinodal.gflow",
      "SpinodalTest.java.txt", "src/test/java/org/example/SpinodalTest.java");

  private ProjectTemplate() {}

  /** Writes the project into a folder, which is made if need be. No file is ever replaced. */
  public static void write(Path folder) throws IOException {
    for (String name : new TreeSet<>(FILES.values())) {
      refuseObstacle(folder.resolve(name));
    }
    String artifact =
        artifactId(String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    for (var file : FILES.entrySet()) {
      Path target = folder.resolve(file.getValue()).toAbsolutePath();
      Path parent = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      String text = Resources.text(ProjectTemplate.class, "project/" + file.getKey())
          .replace("@artifact@", artifact)
          .replace("@version@", Version.current());
      Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
    }
  }

  private static void refuseObstacle(Path file) {
    for (Path path = file; path != null; path = path.getParent()) {
      boolean exists = Files.exists(path) || Files.isSymbolicLink(path);
      if (exists && (path.equals(file) || !Files.isDirectory(path))) {
        throw new ModelException("error: " + path
            + " already exists, so nothing was written\n  hint: name a new folder");
      }
    }
  }

  /** The folder's name, in the letters that Maven allows. */
  static String artifactId(String name) {
    String id = Normalizer.normalize(name, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^A-Za-z0-9_]+", "-")
        .replaceAll("^-|-$", "");
    return id.isEmpty() ? "solver" : id;
  }
}
