package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.files.JsonReader;

/** The top level of a JSON object: each key has a value, or a list of values, as text. */
record JsonFile(Map<String, List<String>> members) {
  static JsonFile read(Path file) throws IOException {
    Map<String, List<String>> members = new HashMap<>();
    JsonReader.object(Files.readString(file)).forEach((key, value) -> {
      List<?> items = value instanceof List<?> list ? list : List.of(value);
      members.put(key, items.stream().map(Object::toString).toList());
    });
    return new JsonFile(members);
  }

  /** Empty if the key is missing. */
  String text(String key) {
    return String.join(" ", list(key));
  }

  List<String> list(String key) {
    return members.getOrDefault(key, List.of());
  }
}
