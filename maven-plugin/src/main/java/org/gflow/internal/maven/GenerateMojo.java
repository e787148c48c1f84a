package org.gflow.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.gflow.ModelException;
import org.gflow.internal.files.Version;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.packager.PackageNames;
import org.gflow.internal.syntax.CompileException;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Generates a Java class for each model, and adds the sources to the project. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends ModelsMojo {
  /** Where the sources go. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/gflow", required = true)
  private File outputDirectory;

  /**
   * The package of the generated classes, to which a model's subfolders are added. By default the
   * subfolders alone name the package, or the project's group where there are none.
   */
  @Parameter(property = "gflow.packageName")
  private @Nullable String packageName;

  /** The encoding in which the compiler will read the sources. A model's own is told from its bytes. */
  @Parameter(property = "encoding", defaultValue = "${project.build.sourceEncoding}")
  private @Nullable String encoding;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true, required = true)
  private String execution;

  private final BuildContext ide;

  @Inject
  public GenerateMojo(BuildContext ide) {
    this.ide = ide;
  }

  @Override
  void process(List<Path> models) throws IOException, MojoFailureException {
    if (packageName != null && !PackageNames.isValid(packageName)) {
      throw new MojoFailureException("packageName `" + packageName + "` is not a Java package");
    }
    if (!models.isEmpty()) {
      requireMatchingRuntime();
    }
    // An IDE keeps the source root while a model has a mistake.
    project.addCompileSourceRoot(outputDirectory.getPath());
    Path target = Path.of(project.getBuild().getDirectory());
    var generator = new IncrementalGenerator(
        outputDirectory.toPath(),
        target.resolve("gflow/vector-sources"),
        Path.of(project.getBuild().getOutputDirectory()),
        SourceEncoding.named(encoding),
        GenerationLedger.read(target.resolve("gflow/" + ledgerName())));
    List<String> mistakes = new ArrayList<>();
    for (Path model : models) {
      try {
        if (generator.add(nameOf(model), ModelFile.read(model), packageOf(model))) {
          getLog().info("Generating " + nameOf(model));
        }
      } catch (CompileException | ModelException e) {
        mistakes.add(String.valueOf(e.getMessage()).stripTrailing());
      }
    }
    if (!mistakes.isEmpty()) {
      throw failure(String.join("\n", mistakes) + "\n");
    }
    if (generator.commit()) {
      ide.refresh(outputDirectory);
    } else {
      getLog().info(models.isEmpty() ? "No models in " + sourceDirectory : "Models are up to date");
    }
  }

  /** `mvn gflow:generate` shares its record with the execution that a pom leaves unnamed. */
  private String ledgerName() {
    return execution.replaceFirst("^default-cli$", "default").replaceAll("[^\\w-]", "_")
        + ".ledger";
  }

  private String packageOf(Path model) {
    String name = nameOf(model);
    String folders = name.substring(0, name.lastIndexOf('/') + 1).replace('/', '.');
    if (packageName != null) {
      return PackageNames.from(packageName + "." + folders);
    }
    return PackageNames.from(folders.isEmpty() ? project.getGroupId() : folders);
  }

  /** Generated code calls the runtime's internal classes, which only its own version promises. */
  private void requireMatchingRuntime() throws MojoFailureException {
    for (var dependency : project.getDependencies()) {
      if (dependency.getGroupId().equals("org.gflow")
          && dependency.getArtifactId().equals("gflow-runtime")
          && !dependency.getVersion().equals(Version.current())) {
        throw new MojoFailureException(
            "gflow-runtime is at version %s and this plugin at %s; give both the same version"
                .formatted(dependency.getVersion(), Version.current()));
      }
    }
  }
}
