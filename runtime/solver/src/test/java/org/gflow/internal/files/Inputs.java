package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.gflow.internal.exchange.GridSink;

/** Reads bytes as a model's file named {@code input}, and keeps the warnings. */
record Inputs(Path folder, List<String> warnings) {
  Inputs(Path folder) {
    this(folder, new ArrayList<>());
  }

  /** A file under inputs/; make.py there says how it was saved. */
  static byte[] saved(String name) throws IOException {
    try (InputStream in = Inputs.class.getResourceAsStream("/inputs/" + name)) {
      return in.readAllBytes();
    }
  }

  /** A shape such as 2x3. */
  static int[] shape(String text) {
    return Arrays.stream(text.split("x", -1)).mapToInt(Integer::parseInt).toArray();
  }

  double[] read(byte[] bytes, int... shape) throws IOException {
    double[] values = new double[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    // A run lends arrays that it has used before.
    Arrays.fill(values, Double.NaN);
    new FieldFiles()
        .read(
            Files.write(folder.resolve("input"), bytes),
            shape,
            GridSink.into(values),
            warnings::add);
    return values;
  }

  int[] shapeOf(byte[] bytes, int axes) throws IOException {
    return new FieldFiles().shape(Files.write(folder.resolve("input"), bytes), axes, warnings::add);
  }

  /** For a format with checksums: a damaged copy gives the same values, or a reason. */
  void assertDamageIsNoticed(byte[] original, int... shape) throws IOException {
    double[] values = read(original, shape);
    SplittableRandom random = new SplittableRandom(7);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      try {
        assertThat(read(Mutations.of(original, random), shape)).containsExactly(values);
      } catch (IOException e) {
        assertThat(e.getMessage()).isNotBlank();
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(50);
  }
}
