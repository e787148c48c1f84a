package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureReaderTest {
  private final Inputs inputs;

  PictureReaderTest(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  private static byte[] saved(String name) throws IOException {
    return Inputs.saved("starts/" + name);
  }

  /** Of the pixel at x = i / 3 and y = i % 3. */
  private static int level(int i) {
    return i / 3 + 5 * (i % 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grey.png",
        "deep.png",
        "opaque.png",
        "palette.png",
        "turned.png",
        "palette.tif",
        "predictor.tif",
        "white-is-zero.tif",
        "planes.tif",
        "floats.tif",
        "turned.tif"
      })
  void blackIsZeroAndWhiteIsOneWithXRightAndYUp(String name) throws IOException {
    double[] expected = new double[15];
    Arrays.setAll(expected, i -> level(i) / 15.0);
    assertThat(inputs.read(saved(name), 5, 3)).containsExactly(expected);
    assertThat(inputs.shapeOf(saved(name), 2)).containsExactly(5, 3);
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void oneBitIsBlackOrWhite() throws IOException {
    double[] expected = new double[15];
    Arrays.setAll(expected, i -> level(i) % 2);
    assertThat(inputs.read(saved("fax.tif"), 5, 3)).containsExactly(expected);
  }

  @Test
  void pagesFollowZ() throws IOException {
    double[] expected = new double[30];
    Arrays.setAll(expected, i -> (i % 2 == 0 ? level(i / 2) : 15 - level(i / 2)) / 15.0);
    assertThat(inputs.read(saved("stack.tif"), 5, 3, 2)).containsExactly(expected);
    assertThat(inputs.shapeOf(saved("stack.tif"), 3)).containsExactly(5, 3, 2);
  }

  @Test
  void colourIsLumaInFrontOfWhite() throws IOException {
    assertThat(inputs.read(saved("colours.png"), 4))
        .containsExactly(new double[] {0.299, 0.587, 0.114, 0.8}, within(1e-15));
    assertThat(inputs.read(saved("keyed.png"), 5, 3)).startsWith(1, 5 / 15.0);
    assertThat(inputs.warnings()).hasSize(2).allMatch(text -> text.contains("transparent"));
  }

  @Test
  void labelsInPlaceOfGreysAreWarnedOf() throws IOException {
    assertThat(inputs.read(saved("labels.png"), 5, 3)).startsWith(0, 1 / 255.0);
    assertThat(inputs.warnings()).singleElement().asString().contains("nearly black");
  }

  @ParameterizedTest
  @CsvSource({
    "cmyk.tif, 5x3, CMYK",
    "signed.tif, 5x3, signed integers",
    "channels.tif, 5x3x2, hyperstack",
    "stack.tif, 5x3, its shape is 5x3x2",
    "grey.png, 3x5, its width by its height"
  })
  void whatHasNoOneReadingIsRefusedByName(String name, String shape, String message) {
    assertThatThrownBy(() -> inputs.read(saved(name), Inputs.shape(shape)))
        .hasMessageContaining(message);
  }

  @Test
  void otherPicturesAreNamed() {
    byte[] jpeg = "\u00ff\u00d8\u00ff\u00e0".getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> inputs.read(jpeg, 5, 3)).hasMessageContaining("JPEG");
  }

  @ParameterizedTest
  @CsvSource({"2000000000, the limit is", "8000, cut short"})
  void aHugeSizeIsRefusedFromTheHeader(int side, String message) throws IOException {
    ByteBuffer png = ByteBuffer.wrap(saved("grey.png")).putInt(16, side).putInt(20, side);
    CRC32 checksum = new CRC32();
    checksum.update(png.array(), 12, 17);
    png.putInt(29, (int) checksum.getValue());
    assertThatThrownBy(() -> inputs.shapeOf(png.array(), 2)).hasMessageContaining(message);
  }

  @Test
  void aStackThatIsCutShortIsNoSmallerStack() throws IOException {
    byte[] stack = saved("stack.tif");
    for (int length = 8; length < stack.length; length += 3) {
      byte[] part = Arrays.copyOf(stack, length);
      assertThatThrownBy(() -> inputs.read(part, 5, 3)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aDamagedPngIsNeverMisread() throws IOException {
    inputs.assertDamageIsNoticed(saved("palette.png"), 5, 3);
  }
}
