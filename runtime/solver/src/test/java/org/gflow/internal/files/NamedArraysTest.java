package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that hold several arrays: .npz and .mat. */
class NamedArraysTest {
  private final Inputs inputs;

  NamedArraysTest(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  private static byte[] saved(String name) throws IOException {
    return Inputs.saved("starts/" + name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.npz", "compressed.npz", "v6.mat", "v7.mat"})
  void theArrayOfTheGridsShapeIsRead(String name) throws IOException {
    assertThat(inputs.read(saved(name), 2, 3, 4))
        .containsExactly(IntStream.range(-5, 19).asDoubleStream().toArray());
    assertThat(inputs.read(saved(name), 5)).containsExactly(0, 1, 4, 9, 16);
    assertThat(inputs.warnings()).isEmpty();
    assertThat(inputs.shapeOf(saved(name), 3)).containsExactly(2, 3, 4);
    assertThat(inputs.shapeOf(saved(name), 1)).containsExactly(5);
    assertThatThrownBy(() -> inputs.read(saved(name), 7, 7)).hasMessageContaining("u (2x3x4)");
    assertThatThrownBy(() -> inputs.shapeOf(saved(name), 2)).hasMessageContaining("has 2 axes");
  }

  @Test
  void matlabsOrderIsThatOfMeshgridUnlessOnlyTheOtherFits() throws IOException {
    assertThat(inputs.read(saved("v7.mat"), 4, 3, 2)).startsWith(-5, 7, -1, 11, 3, 15, -4);
    assertThat(inputs.read(saved("square.mat"), 2, 2)).containsExactly(1, 3, 2, 4);
    assertThat(inputs.warnings()).singleElement().asString().contains("u(iy, ix)");
  }

  @Test
  void withNoGridToTellItMatlabsOrderIsNamed() throws IOException {
    assertThat(inputs.shapeOf(saved("v6.mat"), 3)).containsExactly(2, 3, 4);
    assertThat(inputs.warnings()).singleElement().asString().contains("u(iz, iy, ix)");
  }

  @Test
  void singleArraysAndHdf5TellTheirShapeToo() throws IOException {
    assertThat(inputs.shapeOf(Inputs.saved("fortran-big-f4.npy"), 3)).containsExactly(2, 3, 4);
    assertThat(inputs.shapeOf(Inputs.saved("gzip-i4.h5"), 3)).containsExactly(2, 3, 4);
    assertThatThrownBy(() -> inputs.shapeOf(Inputs.saved("f8.npy"), 2))
        .hasMessage("its shape is 2x3x4, but the grid has 2 axes");
  }

  @Test
  void whatIsAmbiguousOrNotRealIsNamed() {
    assertThatThrownBy(() -> inputs.read(saved("two.npz"), 2, 3, 4))
        .hasMessageContainingAll("several", "u (2x3x4), v (2x3x4)");
    assertThatThrownBy(() -> inputs.read(saved("two.npz"), 2))
        .hasMessageContaining("w holds complex numbers");
    assertThatThrownBy(() -> inputs.read(saved("square.mat"), 3))
        .hasMessageContaining("w holds complex numbers");
  }

  @Test
  void aShapeThatTheFileCannotHoldIsRefused() throws IOException {
    byte[] claim = new String(saved("plain.npz"), StandardCharsets.ISO_8859_1)
        .replace("(2, 3, 4), }         ", "(2000, 3000, 4000), }")
        .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> inputs.shapeOf(claim, 3)).hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.npz", "compressed.npz", "v7.mat"})
  void aDamagedFileIsNeverMisread(String name) throws IOException {
    inputs.assertDamageIsNoticed(saved(name), 2, 3, 4);
  }
}
