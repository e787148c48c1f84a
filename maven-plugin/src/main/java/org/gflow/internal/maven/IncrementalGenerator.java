package org.gflow.internal.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.gflow.ModelException;
import org.gflow.internal.compile.GeneratedFile;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.packager.Build;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.packager.Javac;
import org.gflow.internal.packager.ModelFile;

/** Brings generated files up to date. Nothing is written until every model has compiled. */
final class IncrementalGenerator {
  private final Path sources;
  private final Path vectorSources;
  private final Path classes;
  private final SourceEncoding encoding;
  private final GenerationLedger ledger;
  private final String build = Build.fingerprint();
  private final Map<String, GenerationLedger.Entry> entries = new TreeMap<>();
  private final Map<Path, byte[]> pending = new TreeMap<>();

  /** The model behind each output, in lower case because some file systems ignore case. */
  private final Map<String, Path> owners = new HashMap<>();

  IncrementalGenerator(
      Path sources,
      Path vectorSources,
      Path classes,
      SourceEncoding encoding,
      GenerationLedger ledger)
      throws IOException {
    this.sources = sources;
    this.vectorSources = vectorSources;
    this.classes = classes;
    this.encoding = encoding;
    this.ledger = ledger;
  }

  /** Takes one model, and tells whether it had to be generated. */
  boolean add(String name, ModelFile model, String packageName) throws IOException {
    String inputs = String.join(
        "\n",
        build,
        packageName,
        encoding.charset().name(),
        sources + "",
        classes + "",
        model.source().text());
    String key = GenerationLedger.digest(inputs.getBytes(StandardCharsets.UTF_8));
    GenerationLedger.Entry entry = ledger.entries().get(name);
    boolean stale = true;
    if (entry != null && entry.key().equals(key) && entry.isIntact()) {
      stale = false;
    } else {
      Map<Path, byte[]> outputs = generate(model, packageName);
      pending.putAll(outputs);
      entry = GenerationLedger.Entry.of(key, outputs);
    }
    entries.put(name, entry);
    claim(entry.digests().keySet(), model.path());
    return stale;
  }

  /** Writes what is new, removes what no model makes any more, and tells whether there was any. */
  boolean commit() throws IOException {
    Set<Path> orphans = outputsOf(ledger.entries());
    orphans.removeAll(outputsOf(entries));
    for (Path orphan : orphans) {
      remove(orphan);
    }
    for (var output : pending.entrySet()) {
      FileTrees.update(output.getKey(), output.getValue());
    }
    ledger.write(entries);
    return !orphans.isEmpty() || !pending.isEmpty();
  }

  /**
   * The vector loops are compiled here and kept out of the source root: there they would need a
   * compiler flag, and draw a warning that no flag turns off on JDK 17.
   */
  private Map<Path, byte[]> generate(ModelFile model, String packageName) throws IOException {
    List<GeneratedFile> files =
        model.through(source -> ModelCompiler.compile(source, packageName)).files();
    Map<Path, byte[]> outputs = new TreeMap<>();
    for (GeneratedFile file : files) {
      Path root = file.needsVectorModule() ? vectorSources : sources;
      outputs.put(root.resolve(file.path()), encoding.bytes(file.text()));
    }
    if (files.stream().anyMatch(GeneratedFile::needsVectorModule)) {
      Javac.compile(files, GeneratedFile::needsVectorModule)
          .forEach((name, b) -> outputs.put(classes.resolve(name.replace('.', '/') + ".class"), b));
    }
    return outputs;
  }

  private void claim(Set<Path> outputs, Path model) {
    // The shortest name is the model's own class, which is the one to tell the user about.
    for (Path output : outputs.stream()
        .sorted(Comparator.comparing(o -> className(o).length()))
        .toList()) {
      Path other = owners.putIfAbsent(output.toString().toLowerCase(Locale.ROOT), model);
      if (other != null && !other.equals(model)) {
        throw new ModelException(model
            + ":1:1: error: the class `"
            + className(output)
            + "` is also generated from "
            + other
            + "\n  hint: give one of them another name with `model Name`");
      }
    }
  }

  /** Removes a source's classes with it: the compiler plugin does not when no sources are left. */
  private void remove(Path output) throws IOException {
    Files.deleteIfExists(output);
    if (!output.startsWith(sources)) {
      return;
    }
    Path folder = classes.resolve(sources.relativize(output)).getParent();
    if (folder != null && Files.isDirectory(folder)) {
      try (DirectoryStream<Path> compiled =
          Files.newDirectoryStream(folder, className(output) + "{,$*}.class")) {
        for (Path file : compiled) {
          Files.delete(file);
        }
      }
    }
  }

  private static String className(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }

  private static Set<Path> outputsOf(Map<String, GenerationLedger.Entry> entries) {
    Set<Path> outputs = new TreeSet<>();
    entries.values().forEach(entry -> outputs.addAll(entry.digests().keySet()));
    return outputs;
  }
}
