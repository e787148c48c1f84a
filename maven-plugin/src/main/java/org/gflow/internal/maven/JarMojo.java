package org.gflow.internal.maven;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.packager.SolverJar;
import org.gflow.internal.vocabulary.Suggestions;

/** Writes NAME-solver.jar for each NAME.gflow: the jar that {@code gflow jar} writes. */
@Mojo(name = "jar", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class JarMojo extends ModelsMojo {
  /** The models to pack, as paths under the source directory. By default, all. */
  @Parameter(property = "gflow.models")
  private List<String> models = List.of();

  /** Where the jars go. */
  @Parameter(defaultValue = "${project.build.directory}", required = true)
  private File jarDirectory;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> pluginArtifacts;

  @Override
  void process(List<Path> found) throws IOException, MojoFailureException {
    List<String> known = found.stream().map(this::nameOf).toList();
    for (String name : models) {
      if (!known.contains(name)) {
        throw new MojoFailureException(
            "there is no model `%s` in %s".formatted(name, sourceDirectory)
                + Suggestions.closest(name, known)
                    .map(s -> "; did you mean `" + s + "`?")
                    .orElse(""));
      }
    }
    try (URLClassLoader libraries = libraries()) {
      for (String name : models.isEmpty() ? known : models) {
        var model = ModelFile.read(FileNames.resolve(sourceDirectory.toPath(), name));
        Path jar =
            FileNames.resolve(jarDirectory.toPath(), name.replaceFirst(".gflow$", "-solver.jar"));
        getLog().info("Writing " + jar);
        SolverJar.write(model.through(CompiledModel::of), model.folder(), libraries, jar);
      }
    }
  }

  /** The plugin's own loader will not do: there Maven's copy of SLF4J hides the runtime's. */
  private URLClassLoader libraries() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Artifact artifact : pluginArtifacts) {
      urls.add(artifact.getFile().toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
