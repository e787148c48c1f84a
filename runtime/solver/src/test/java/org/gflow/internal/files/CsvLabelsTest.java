package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as R and pandas save them. Here / ends a line, and ' is a double quote. */
class CsvLabelsTest {
  private Inputs inputs;

  @BeforeEach
  void start(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  private double[] read(String text, int... shape) throws IOException {
    return inputs.read(
        text.replace('/', '\n').replace('\'', '"').getBytes(StandardCharsets.UTF_8), shape);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // write.table, write.csv and write.csv2
        "'V1' 'V2'/'1' 0.5 -1/'2' 7 2.5/'3' 4 3",
        "V1 V2/1 0.5 -1/2 7 2.5/3 4 3",
        "'V1' 'V2'/'1' 0,5 -1/'2' 7 2,5/'3' 4 3",
        "'V1'\t'V2'/'2'\t0.5\t-1/'5'\t7\t2.5/'9'\t4\t3",
        "'1' 0.5 -1/'2' 7 2.5/'3' 4 3",
        "'1' '2'/'1' 0.5 -1/'2' 7 2.5/'3' 4 3",
        "'a' 'b'/'top' 0.5 -1/'middle' 7 2.5/'low' 4 3",
        "'','1','2'/'1',0.5,-1/'2',7,2.5/'3',4,3",
        "'';'V1';'V2'/'r1';0,5;-1/'r2';7;2,5/'r3';4;3",
        // to_csv and to_string
        " 0 1/0 0.5 -1.0/1 7.0 2.5/2 4.0 3.0",
        "0 1/0.5 -1.0/7.0 2.5/4.0 3.0",
        "0 0.5 -1.0/1 7.0 2.5/2 4.0 3.0",
        "x,0,1/0,0.5,-1.0/1,7.0,2.5/2,4.0,3.0",
        ",0.0,0.25/0.0,0.5,-1.0/0.5,7.0,2.5/1.0,4.0,3.0",
        "     0    1/0  0.5 -1.0/1  7.0  2.5/2  4.0  3.0",
        "     0    1/x          /0  0.5 -1.0/1  7.0  2.5/2  4.0  3.0",
        // A title that is a word shorter than the rows
        "start/0.5 -1/7 2.5/4 3"
      })
  void labelsAreLeftOut(String text) throws IOException {
    assertThat(read(text, 3, 2)).containsExactly(0.5, -1, 7, 2.5, 4, 3);
    assertThat(inputs.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'x'/'1' 0/'2' 2.5/'3' -1",
        "'x'/'1' 0/'2' 2,5/'3' -1",
        " 0/0 0.0/1 2.5/2 -1.0",
        "0    0.0/1    2.5/2   -1.0",
        "0/2,5/-1"
      })
  void aSeriesLosesOnlyItsLabels(String text) throws IOException {
    assertThat(read(text, 3)).containsExactly(0, 2.5, -1);
    assertThat(inputs.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      0,5,6/1,7,8/2,9,4            | 3x3 | 0 | the first column is 0, 1, 2, …
      0.0 5 6/1.0 7 8/2.0 9 4      | 3x3 | 0 | the first column is 0, 1, 2, …
      'a' 'b'/'1' 5 6/'2' 7 8/'3' 9 4 | 3x3 | 1 | the first column is 1, 2, 3, …
      ,a,b/2,5,6/4,7,8/9,9,4       | 3x3 | 2 | the first column has no name
      u/0,1,2/5,7,8/2,9,4          | 3x3 | 0 | the first row (line 2) is 0, 1, 2, …
      0/0.5/0.7/0.2                | 3   | 0.5 | the 0 in line 1 is taken as a header
      """)
  void whatCouldBeLabelsOrDataIsWarnedOf(String text, String shape, double first, String warning)
      throws IOException {
    assertThat(read(text, Inputs.shape(shape))).startsWith(first);
    assertThat(inputs.warnings())
        .singleElement()
        .asString()
        .contains("`input`", warning, "\n  hint: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,2/1,2,3/2,3,4/3,4,5",
        "0.0,5,6/0.5,7,8/1.0,9,4",
        "1,2/5,6/7,8/9,4",
        "a,1.5,2/b,5,6/c,7,8/d,9,4",
        " 0/0 5/1 7/2 9"
      })
  void dataAreNotCutToFit(String text) {
    assertThatThrownBy(() -> read(text, 3, 2)).hasMessageContaining("the grid's is 3x2");
  }

  @Test
  void aLongerRowUnderAHeaderIsRefused() {
    assertThatThrownBy(() -> read("a,b/5/6,7/8", 3)).hasMessageContaining("line 3 has 2 values");
  }

  @Test
  void theMissingValueOfRIsNoHeader() {
    assertThatThrownBy(() -> read("NA/1.5/2", 3)).hasMessageContaining("line 1, column 1: `NA`");
  }
}
