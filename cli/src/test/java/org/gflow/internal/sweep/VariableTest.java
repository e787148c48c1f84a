package org.gflow.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.gflow.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariableTest {
  private static final Set<String> PARAMETERS = Set.of("kappa", "safety", "ε");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kappa=1, 2.50,1.0,1e-7 | 1 2.5 1e-7",
        "ε=−1..1,-0 | -1 0 1",
        "kappa=0..0.35:0.1 | 0 0.1 0.2 0.3",
        "seed=3..1:-1,9007199254740993 | 3 2 1 9007199254740993",
        "kappa=1/4,2*pi,0.25 | 0.25 6.283185307179586",
        "kappa=0..1:1/3,1/3,2/3 | 0 0.3333333333333333 0.6666666666666666 1",
        "kappa=0..0.7:1/10 | 0 0.1 0.2 0.3 0.4 0.5 0.6 0.7",
        "kappa=pi..-pi:-pi/2,pi/2,-pi/2 | 3.141592653589793 1.5707963267948966 0 -1.5707963267948966 -3.141592653589793",
        "seed=2^1..2^2 | 2 3 4",
        "scheme=CN,bdf2 | cn bdf2",
        "points=32,64X16 | 32 64x16",
        "stabilize=auto,0 | auto 0"
      })
  void valuesHaveOneSpelling(String text, String values) {
    assertThat(Variable.parse(text, PARAMETERS).values()).containsExactly(values.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "param.safety=1, --set=safety=1",
    "run.safety=1, --safety=1",
    "dt-max=1, --dt-max=1",
    "dt_max=1, --dt-max=1",
    "param.kappa=1, --set=kappa=1"
  })
  void aNameLeadsToItsFlag(String text, String flag) {
    assertThat(Variable.parse(text, PARAMETERS).flag("1")).isEqualTo(flag);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kapa=1 | did you mean `kappa`",
        "safety=1 | `param.safety`",
        "kappa | NAME=VALUES",
        "kappa=1,seed=2 | its own --vary",
        "kappa=1,,2 | --vary kappa takes a number",
        "kappa=$(date) | --vary kappa takes a number",
        "seed=1.5 | --vary seed takes a whole number",
        "kappa=0.1..0.5 | needs a step",
        "kappa=0.1:0.1:0.5 | write 0.1..0.5:0.1,",
        "kappa=[5:-1:1] | write 5..1:-1,",
        "kappa=0:1:0.25 | write 0..1:0.25,",
        "seed=1:8 | write 1..8,",
        "kappa=1-8 | write 1..8,",
        "0.1:0.1:0.5 | NAME=0.1..0.5:0.1",
        "kappa=0..1/0:1 | not a range",
        "kappa=0..1:1/10^9 | the limit is 10000",
        "kappa=1...5 | not a range",
        "seed=8..1 | never reaches",
        "kappa=0e-999999999..1:0 | never reaches",
        "kappa=0..1e300:1e-300 | the limit is 10000",
        "seed=1..9000,10001..19000 | the limit is 10000"
      })
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> Variable.parse(text, PARAMETERS))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"flux, local", "save_factor, 2", "save_from, 2"})
  void aLaterKeyLeavesAParameterItsName(String name, String value) {
    Variable parameter = Variable.parse(name + "=1", Set.of(name));
    assertThat(parameter.label()).isEqualTo(name);
    assertThat(parameter.flag("1")).isEqualTo("--set=" + name + "=1");
    assertThat(Variable.parse("run." + name + "=" + value, Set.of(name)).flag(value))
        .isEqualTo("--" + name.replace('_', '-') + "=" + value);
  }

  @Test
  void longNamesStillGiveDistinctFoldersOfALegalLength() {
    String name = "φ".repeat(64);
    List<Variable> both = List.of(
        Variable.parse(name + "=1", Set.of(name)), Variable.parse("seed=1000000", Set.of()));
    String first = new Combination(both, List.of("1", "1000000")).name();
    assertThat(first.getBytes(StandardCharsets.UTF_8)).hasSizeLessThanOrEqualTo(140);
    assertThat(first).isNotEqualTo(new Combination(both, List.of("2", "1000000")).name());
  }
}
