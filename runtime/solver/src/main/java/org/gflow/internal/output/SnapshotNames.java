package org.gflow.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.files.Numbers;

/** The names of a run's snapshot files: {@code u_0003.npy}, or {@code fields_0003.vti} for all outputs. */
public final class SnapshotNames {
  private static final String ALL = "fields";
  private static final int DIGITS = 4;

  private final List<String> stems = new ArrayList<>();
  private final List<String> formats;

  public SnapshotNames(RunFolder folder, List<String> outputs, List<String> formats) {
    this(outputs, formats, folder.ignoresCase());
  }

  /** Where case is ignored, the second of {@code Phi} and {@code phi} becomes {@code phi-2}. */
  SnapshotNames(List<String> outputs, List<String> formats, boolean ignoreCase) {
    this.formats = formats;
    Map<String, Integer> seen = new HashMap<>();
    for (String output : outputs) {
      String key = ignoreCase ? output.toUpperCase(Locale.ROOT) : output;
      int count = seen.getOrDefault(key, 0) + 1;
      seen.put(key, count);
      stems.add(count == 1 ? output : output + "-" + count);
    }
  }

  public boolean has(String format) {
    return formats.contains(format);
  }

  List<String> formats() {
    return formats;
  }

  String file(int output, int index, String format) {
    return (holdsAll(format) ? ALL : stems.get(output)) + "_" + Numbers.padded(index, DIGITS) + "."
        + format;
  }

  String movie(int output) {
    return stems.get(output) + ".gif";
  }

  /** Whether this run makes movies, and the file is one of them or their frames. */
  boolean isOfMovies(String name) {
    return has("gif")
        && (name.equals(Reel.NAME)
            || (name.endsWith(".gif") && stems.contains(name.substring(0, name.lastIndexOf('.')))));
  }

  /** Whether this run would write a file of that name, sooner or later. */
  boolean writes(String name) {
    return isOfMovies(name)
        || (indexOf(name) >= 0 && has(name.substring(name.lastIndexOf('.') + 1)));
  }

  /** The index of a snapshot file of these outputs in any format; negative for another name. */
  public int indexOf(String name) {
    int bar = name.lastIndexOf('_');
    int dot = name.lastIndexOf('.');
    if (bar < 0 || dot < bar) {
      return -1;
    }
    String stem = name.substring(0, bar);
    String format = name.substring(dot + 1);
    boolean ours = holdsAll(format)
        ? stem.equals(ALL)
        : (format.equals("npy") || format.equals("png")) && stems.contains(stem);
    return ours ? Numbers.unpadded(name.substring(bar + 1, dot), DIGITS) : -1;
  }

  private static boolean holdsAll(String format) {
    return format.equals("vti") || format.equals("h5");
  }
}
