package org.gflow.internal.packager;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gflow.ModelException;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Resources;
import org.gflow.internal.files.Version;
import org.gflow.internal.model.ModelDefinition;

/** Writes a model, its input files and the runtime as one jar: the same bytes for the same input. */
public final class SolverJar {
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final String SERVICES = "META-INF/services/";
  private static final String LICENCES = "META-INF/licences/";
  private static final Pattern NOTICE = Pattern.compile("(?i)(META-INF/.*)?(LICEN[CS]E|NOTICE).*");

  private final ZipOutputStream zip;
  private final Set<String> written = new HashSet<>();
  private final Map<String, String> services = new TreeMap<>();

  private SolverJar(ZipOutputStream zip) {
    this.zip = zip;
  }

  /**
   * Writes the jar, or leaves what was there.
   *
   * @param modelFolder what the model's {@code file(...)} paths are relative to
   * @param libraries a class loader that sees gflow-runtime and its dependencies
   */
  public static void write(CompiledModel model, Path modelFolder, ClassLoader libraries, Path jar)
      throws IOException {
    List<Path> inputs = inputs(model.load(), modelFolder);
    FileTrees.replace(jar, out -> {
      try (var zip = new ZipOutputStream(out)) {
        new SolverJar(zip).fill(model, inputs, libraries);
      }
    });
  }

  private static List<Path> inputs(ModelDefinition definition, Path folder) {
    List<Path> inputs = definition.inputFiles().stream()
        .map(name -> FileNames.resolve(folder, name))
        .toList();
    for (Path input : inputs) {
      if (!Files.isRegularFile(input) || !Files.isReadable(input)) {
        throw new ModelException(definition.fileName()
            + ": error: cannot read the input file "
            + input
            + "\n  hint: the jar takes a copy of every file(...), relative to the model");
      }
    }
    return inputs;
  }

  private void fill(CompiledModel model, List<Path> inputs, ClassLoader libraries)
      throws IOException {
    add(JarFile.MANIFEST_NAME, manifest());
    for (var entry : model.classes().entrySet()) {
      add(entry.getKey().replace('.', '/') + ".class", entry.getValue());
    }
    services.put(SERVICES + ModelDefinition.class.getName(), model.definitionClass() + "\n");
    for (int i = 0; i < inputs.size(); i++) {
      add("META-INF/gflow/inputs/" + i, inputs.get(i));
    }
    var notices = new StringBuilder("This solver contains the following libraries.\n");
    for (Library library : Library.ofSolver()) {
      addLibrary(library, library.locate(libraries));
      if (library.isThirdParty()) {
        for (String text : library.licences()) {
          add(LICENCES + text, Resources.text(SolverJar.class, "licences/" + text));
        }
        notices.append("\n%s\n  By: %s\n  Licence: %s\n"
            .formatted(
                library.artifact(), library.holder(), String.join(", ", library.licences())));
      }
    }
    add(LICENCES + "README.txt", notices.toString());
    for (var service : services.entrySet()) {
      add(service.getKey(), service.getValue());
    }
  }

  private static byte[] manifest() throws IOException {
    var manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, "org.gflow.internal.solver.SolverMain");
    // From JDK 24 on, Java would warn of the calls to MPI.
    main.putValue("Enable-Native-Access", "ALL-UNNAMED");
    main.put(Attributes.Name.IMPLEMENTATION_VERSION, Version.current());
    var bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }

  private void addLibrary(Library library, Path origin) throws IOException {
    if (Files.isDirectory(origin)) {
      addTree(library, origin);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(origin)) {
        addTree(library, jar.getPath("/"));
      }
    }
  }

  private void addTree(Library library, Path root) throws IOException {
    for (Path file : FileTrees.files(root)) {
      String name = FileTrees.relativeName(root, file);
      if (name.startsWith(SERVICES)) {
        services.merge(name, Files.readString(file) + "\n", String::concat);
      } else if (NOTICE.matcher(name).matches()) {
        add(LICENCES + library.artifact() + "/" + file.getFileName(), file);
      } else if (!name.startsWith("META-INF/") && !name.equals("module-info.class")) {
        add(name, file);
      }
    }
  }

  private void add(String name, String text) throws IOException {
    add(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private void add(String name, byte[] bytes) throws IOException {
    if (begin(name)) {
      zip.write(bytes);
    }
  }

  private void add(String name, Path file) throws IOException {
    if (begin(name)) {
      Files.copy(file, zip);
    }
  }

  /** Starts an entry, unless there is one of that name: the first wins, as on a class path. */
  private boolean begin(String name) throws IOException {
    if (!written.add(name)) {
      return false;
    }
    var entry = new ZipEntry(name);
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
    return true;
  }
}
