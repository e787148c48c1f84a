package org.gflow.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.MavenInvocationException;
import org.gflow.internal.files.Version;

/**
 * Maven as a user has it after {@code mvn install} of gflow. The local repository is a temporary
 * one: it holds this build's artifacts, and links to the real one for everybody else's.
 */
final class UserMaven {
  /** A finished process. */
  record Result(int status, String log) {
    String succeeded() {
      assertThat(status).as(log).isZero();
      return log;
    }

    String failed() {
      assertThat(status).as(log).isNotZero();
      return log;
    }
  }

  private static final Map<String, String> MODULES = Map.of(
      "gflow-vocabulary", "runtime/vocabulary",
      "gflow-core", "runtime/core",
      "gflow-vector", "runtime/vector",
      "gflow-mpi", "runtime/mpi",
      "gflow-runtime", "runtime/solver",
      "gflow-grammar", "grammar",
      "gflow-generator", "generator",
      "gflow-packager", "packager",
      "gflow-maven-plugin", "maven-plugin");

  private final Path repository;

  UserMaven(Path repository) throws IOException {
    this.repository = repository;
    Path real = Path.of(System.getProperty("user.repository"));
    link(real, repository, "org");
    link(real.resolve("org"), repository.resolve("org"), "gflow");
    install("gflow-parent", Path.of("../pom.xml"), ".pom");
    for (var module : MODULES.entrySet()) {
      Path folder = Path.of("..", module.getValue());
      String jar = "target/" + module.getKey() + "-" + Version.current() + ".jar";
      install(module.getKey(), folder.resolve("pom.xml"), ".pom");
      install(module.getKey(), folder.resolve(jar), ".jar");
    }
  }

  Result run(Path project, String... arguments) throws MavenInvocationException {
    var log = new ConcurrentLinkedQueue<String>();
    var request = new DefaultInvocationRequest();
    request.setMavenHome(new File(System.getProperty("maven.home")));
    request.setJavaHome(new File(System.getProperty("java.home")));
    request.setMavenOpts("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    request.setLocalRepositoryDirectory(repository.toFile());
    request.setOffline("offline=true".equals(System.getProperty("maven.network")));
    request.setBaseDirectory(project.toFile());
    request.setBatchMode(true);
    request.setInputStream(InputStream.nullInputStream());
    request.setOutputHandler(log::add);
    request.setErrorHandler(log::add);
    request.addArgs(List.of(arguments));
    return new Result(new DefaultInvoker().execute(request).getExitCode(), String.join("\n", log));
  }

  static Result java(Path folder, String... arguments) throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin/java").toString());
    builder.command().addAll(List.of(arguments));
    Process process =
        builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), log);
  }

  /** Removes the links, about each of which JUnit would warn when it clears the folder. */
  void unlink() throws IOException {
    try (Stream<Path> entries = Files.walk(repository, 2)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private static void link(Path from, Path to, String except) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.filter(c -> !c.endsWith(except)).toList()) {
        Files.createSymbolicLink(to.resolve(child.getFileName()), child);
      }
    }
  }

  private void install(String artifact, Path file, String extension) throws IOException {
    Path folder = repository.resolve(Path.of("org/gflow", artifact, Version.current()));
    Files.copy(
        file,
        Files.createDirectories(folder).resolve(artifact + "-" + Version.current() + extension));
  }
}
