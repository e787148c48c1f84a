package org.gflow.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The arrays of a file that may hold several, and the choice of the one that is meant. */
final class NamedArrays<T> {
  private static final int LISTED = 6;

  /** What an array is likely to be. Each kind gives way to those before it. */
  enum Role {
    NUMBERS,
    /** In 1-D the coordinates that are saved beside a field have its shape. */
    COORDINATES,
    BOOLEANS;

    static Role named(String name) {
      return name.equals("x") ? COORDINATES : NUMBERS;
    }
  }

  /** {@code sizes} end with the fastest axis if MATLAB saved it, so they reverse MATLAB's own. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are neither compared nor changed.
  record Entry<S>(S source, String name, long[] sizes, Role role, boolean fromMatlab) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Other(String description, long[] sizes) {}

  private final String noun;
  private final List<Entry<T>> numeric = new ArrayList<>();
  private final List<Other> others = new ArrayList<>();

  /** {@code noun} is the format's word for an array. */
  NamedArrays(String noun) {
    this.noun = noun;
  }

  void add(T source, String name, long[] sizes, Role role, boolean fromMatlab) {
    boolean several = role == Role.COORDINATES && ArrayFile.rank(sizes) > 1;
    numeric.add(new Entry<>(source, name, sizes, several ? Role.NUMBERS : role, fromMatlab));
  }

  /** Notes what is no array of real numbers, for the message if nothing else fits. */
  void addOther(String description, long[] sizes) {
    others.add(new Other(description, sizes));
  }

  /** The array of the grid's shape, or else one of MATLAB's that has it in reverse. */
  Entry<T> fitting(int[] shape) throws IOException {
    List<Entry<T>> best = best(numeric.stream().filter(entry -> Shapes.fits(entry.sizes, shape)));
    if (best.isEmpty()) {
      best = best(numeric.stream()
          .filter(entry -> entry.fromMatlab && Shapes.fits(Shapes.reversed(entry.sizes), shape)));
    }
    if (best.isEmpty()) {
      throw noneFits(
          numeric.size() == 1
              ? Shapes.mismatch(numeric.get(0).sizes, shape)
              : "no " + noun + " has the grid's shape " + Shapes.text(Shapes.of(shape))
                  + "; it has " + withShapes(numeric),
          others.stream().sorted(Comparator.comparing(other -> !Shapes.fits(other.sizes, shape))));
    }
    return only(best, "of the grid's shape");
  }

  /** The one array of so many axes. */
  Entry<T> withAxes(int axes) throws IOException {
    List<Entry<T>> best =
        best(numeric.stream().filter(entry -> ArrayFile.rank(entry.sizes) == axes));
    String kind = axes == 1 ? "one axis" : axes + " axes";
    if (best.isEmpty()) {
      throw noneFits(
          "no " + noun + " has " + kind + ", as the grid has; it has " + withShapes(numeric),
          others.stream());
    }
    return only(best, "of " + kind);
  }

  /** The shape of the one array of so many axes. No grid tells the order of MATLAB's here. */
  int[] shape(int axes, Doubts doubts) throws IOException {
    Entry<T> entry = withAxes(axes);
    int[] shape = ArrayFile.squeeze(entry.sizes, axes);
    if (entry.fromMatlab && axes > 1 && Matlab.tellsOrder(shape)) {
      Matlab.warnOfOrder(entry.name.replaceFirst(".*/", ""), axes, false, doubts);
    }
    return shape;
  }

  private List<Entry<T>> best(Stream<Entry<T>> entries) {
    List<Entry<T>> sorted = entries.sorted(Comparator.comparing(Entry::role)).toList();
    return sorted.stream().filter(entry -> entry.role == sorted.get(0).role).toList();
  }

  private Entry<T> only(List<Entry<T>> best, String kind) throws IOException {
    if (best.size() > 1) {
      throw new IOException("it has several " + noun + "s " + kind + ": " + withShapes(best)
          + "; save the one that you want in a file of its own");
    }
    return best.get(0);
  }

  private IOException noneFits(String amongNumbers, Stream<Other> rest) {
    return new IOException(
        (numeric.isEmpty() ? "it has no " + noun + " of real numbers" : amongNumbers)
            + (others.isEmpty() ? "" : "; " + list(rest.map(Other::description))));
  }

  private String withShapes(List<Entry<T>> entries) {
    return list(entries.stream().map(entry -> entry.name + " (" + Shapes.text(entry.sizes) + ")"));
  }

  private static String list(Stream<String> items) {
    List<String> first = items.limit(LISTED + 1).toList();
    return first.stream()
        .limit(LISTED)
        .collect(Collectors.joining(", ", "", first.size() > LISTED ? " and more" : ""));
  }
}
