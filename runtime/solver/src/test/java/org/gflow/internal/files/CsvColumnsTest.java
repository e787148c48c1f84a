package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.exchange.BadContent;
import org.gflow.internal.exchange.GridSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts a slash ends a line. */
class CsvColumnsTest {
  @TempDir
  Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f.csv"), text.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1.5/1,2.5/2,-4",
        "Free energy, 300 K//c,f/0,1.5/1,2.5/2,-4/",
        "c;f/0;1,5/1;2,5/2;-4",
        "# c f/  0.0e0  1.5/  1.0e0  2.5/  2.0e0 -4.0",
        "2,-4/1,2.5/0,1.5",
        ",c,f/0,0,1.5/1,1,2.5/2,2,-4",
        ",0,1/0,0,1.5/1,1,2.5/2,2,-4",
        "\"c\" \"f\"/\"1\" 0 1.5/\"2\" 1 2.5/\"3\" 2 -4"
      })
  void theUsualFormsGiveTheSameRows(String text) throws IOException {
    assertThat(new FieldFiles().table(file(text), warnings::add))
        .isDeepEqualTo(new double[][] {{0, 1, 2}, {1.5, 2.5, -4}});
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,/1,2/2,3 | line 1, column 2 is empty",
        ",1/1,2/2,3 | line 1, column 1 is empty",
        "0,x/1,2/2,3 | `x` is not a finite number",
        "0,2/1,2/1,3 | in line 3 the argument 1 follows 1",
        "0,2/2,2/1,3 | in line 3 the argument 1 follows 2",
        "c,f,g/0,1,2/1,2,3/2,3,4 | it has 3 columns",
        "c,f/(2),1/(1),2/0,3/1,4 | line 2, column 1",
        "c,f/about 0,2/1,3/2,4 | line 2, column 1",
        "c,f/２,2/3,3/4,4 | line 2, column 1",
        "c,f/0,1 | only one row"
      })
  void aFaultIsNamed(String text, String cause) {
    assertThatThrownBy(() -> new FieldFiles().table(file(text), warnings::add))
        .hasMessageContaining(cause);
  }

  @Test
  void aFirstRowThatMayNumberTheColumnsIsDoubted() throws IOException {
    assertThat(new FieldFiles().table(file("0,1/0.5,3/1,4"), warnings::add)[0])
        .containsExactly(0, 0.5, 1);
    assertThat(warnings).singleElement().asString().contains("taken as a row");
  }

  @Test
  void aFirstRowWithABadArgumentIsNotDroppedInSilence() throws IOException {
    assertThat(new FieldFiles().table(file("zero,2/0.5,3/1,4"), warnings::add)[0])
        .containsExactly(0.5, 1);
    assertThat(warnings).singleElement().asString().contains("line 1", "taken as a header");
  }

  @Test
  void norIsAnEmptyLastColumnOfAnArrayOfAnyShape() throws IOException {
    assertThat(new FieldFiles().shape(file("7,5,/4,2,/3,9,"), 2, warnings::add))
        .containsExactly(3, 2);
    assertThat(warnings).singleElement().asString().contains("ends in an empty cell");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7,5,3/4,,6 | line 2, column 2",
        "7,5,3/4,5, | line 2, column 3",
        "7,5,/4,5,6 | line 1, column 3",
        "7/5//4/5/6 | line 3, column 1"
      })
  void anEmptyCellOfAFieldIsNamed(String text, String cell) {
    int[] shape = text.contains(",") ? new int[] {2, 3} : new int[] {6};

    assertThatThrownBy(() ->
            new FieldFiles().read(file(text), shape, GridSink.into(new double[6]), warnings::add))
        .isInstanceOf(BadContent.class)
        .hasMessage(cell + " is empty");
  }

  @Test
  void aFieldsShapeLeavesOutItsLabels() throws IOException {
    assertThat(new FieldFiles().shape(file(",0,1,2/0,7,5,3/1,4,5,6"), 2, warnings::add))
        .containsExactly(2, 3);
  }
}
