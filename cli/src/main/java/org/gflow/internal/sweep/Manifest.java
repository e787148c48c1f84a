package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.ModelException;
import org.gflow.internal.files.Json;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.vocabulary.RunKey;

/**
 * sweep.json: all that decides a run's result, apart from the varied values. Runs share a folder
 * only if their manifests are equal, but for the end time.
 *
 * @param inputs the length and CRC-32 of each input file
 */
record Manifest(String modelHash, List<String> inputs, List<String> flags, List<String> varied) {
  static final String NAME = "sweep.json";
  static final Flag UNTIL = Flag.of(RunKey.UNTIL);
  private static final int FORMAT = 1;

  static Manifest of(SweepDesign sweep) {
    RunFlags deciding = sweep.flags().without(Flag.THREADS, Flag.BACKEND, Flag.CHECKPOINT_EVERY);
    return new Manifest(
        sweep.definition().hash(),
        sweep.inputs().stream().map(Manifest::fingerprint).toList(),
        deciding.arguments().stream().sorted().toList(),
        sweep.variables().stream().map(Variable::label).sorted().toList());
  }

  /** Refuses a file that is damaged or from a newer gflow. */
  static Manifest read(Path file) {
    JsonFile json;
    try {
      json = JsonFile.read(file);
    } catch (IOException e) {
      throw damaged(file);
    }
    String format = json.text("format");
    if (format.matches("\\d{1,9}") && Integer.parseInt(format) > FORMAT) {
      throw Refusal.of(
          file + " has format version " + format + ": it is from a newer gflow",
          "this gflow reads format " + FORMAT
              + "; use the version that wrote it, or another --out");
    }
    if (!format.equals(Integer.toString(FORMAT))
        || !json.members()
            .keySet()
            .containsAll(List.of("model_hash", "inputs", "flags", "varied"))) {
      throw damaged(file);
    }
    return new Manifest(
        json.text("model_hash"), json.list("inputs"), json.list("flags"), json.list("varied"));
  }

  byte[] json() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("format", FORMAT);
    facts.put("model_hash", modelHash);
    facts.put("inputs", inputs);
    facts.put("flags", flags);
    facts.put("varied", varied);
    return Json.text(facts).getBytes(StandardCharsets.UTF_8);
  }

  /** What is left to compare where runs may be taken on to another end time. */
  Manifest withoutEnd() {
    return new Manifest(
        modelHash,
        inputs,
        flags.stream().filter(flag -> !flag.startsWith(UNTIL.option() + "=")).toList(),
        varied);
  }

  /** How a stored manifest differs from this one, which it does in more than the end time. */
  String difference(Manifest stored) {
    if (!modelHash.equals(stored.modelHash)) {
      return "the model has changed";
    }
    if (!inputs.equals(stored.inputs)) {
      return "an input file of the model has changed";
    }
    return withoutEnd().flags.equals(stored.withoutEnd().flags)
        ? "it varies " + words(stored.varied) + ", and this command varies " + words(varied)
        : "it has " + words(stored.flags) + ", and this command has " + words(flags);
  }

  private static String words(List<String> words) {
    return words.isEmpty() ? "no flags" : "`" + String.join(" ", words) + "`";
  }

  private static String fingerprint(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw Refusal.of(
          "cannot read the input file " + file, "a path in file(...) is relative to the model");
    }
    Fingerprint print = Fingerprint.of(file, Long.MAX_VALUE);
    return print.length() + ":" + Integer.toHexString(print.checksum());
  }

  private static ModelException damaged(Path file) {
    return Refusal.of(
        file + " is damaged or cannot be read, so what its runs belong to is unknown",
        "nothing was changed; put back a copy of it, or choose another --out");
  }
}
