package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.ModelException;
import org.gflow.Scheme;
import org.gflow.SimulationBuilder;
import org.gflow.internal.output.Summary;
import org.gflow.internal.run.Plan;
import org.gflow.internal.settings.Options;
import org.gflow.internal.vocabulary.RunKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RunFlagsTest {
  private static RunFlags parse(String line) {
    return RunFlags.parse(List.of(line.split(" ", -1)));
  }

  @Test
  void flagsReachTheCore() {
    RunFlags flags = parse(
        "--until 1 --until=2 model.gflow --scheme CN --dt_min 1e-9 --set a=-1 --set ε=2,b=3 --points 8X4 --stabilize auto --seed -4");
    Options options = flags.options();
    assertThat(flags.operands()).containsExactly("model.gflow");
    assertThat(options.keys.get(RunKey.UNTIL)).isEqualTo(2.0);
    assertThat(options.keys.get(RunKey.SCHEME)).isEqualTo("cn");
    assertThat(options.keys.get(RunKey.DT_MIN)).isEqualTo(1e-9);
    assertThat(options.keys.get(RunKey.SEED)).isEqualTo(-4L);
    assertThat(options.parameters).isEqualTo(Map.of("a", -1.0, "ε", 2.0, "b", 3.0));
    assertThat(options.points).containsExactly(8, 4);
    assertThat(options.stabilizer).isEqualTo(Options.AUTO);
  }

  @Test
  void theJavaApiHasEveryRunKeyAndEveryScheme() {
    List<String> methods = Arrays.stream(SimulationBuilder.class.getMethods())
        .map(method -> method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT))
        .toList();
    // That one is the second argument of saveFactor.
    assertThat(RunKey.values())
        .filteredOn(key -> key != RunKey.SAVE_FROM)
        .extracting(RunKey::word)
        .isSubsetOf(methods);
    assertThat(Scheme.values()).extracting(Summary::word).isEqualTo(RunKey.SCHEME.choices());
  }

  @ParameterizedTest
  @EnumSource(RunKey.class)
  void everyRunKeyReachesTheSettingsAndTheStoredFlags(RunKey key) {
    Object value = switch (key.kind()) {
      case WORD -> key.choices().get(key.choices().size() - 1);
      case WHOLE -> 7L;
      default -> key == RunKey.SAVE_FACTOR ? 1.5 : 0.03125;
    };
    String word = Flag.of(key).option() + "=" + value;
    Plan plan = Plan.of(new Heat(), parse("--save-factor=2 " + word).options());
    assertThat(plan.settings().get(key)).isEqualTo(value);
    assertThat(StoredFlags.settled(parse("--quiet"), plan)).contains(word);
  }

  @Test
  void everyNumberMayBeArithmetic() {
    assertThat(parse(
                "--until 2*pi --dt 1/3 --seed 2^40 --stabilize 1/4 --points 2^5x3*8 --threads 4/2 --checkpoint-every 10*60 --set a=-1/8,b=sqrt(4)")
            .arguments())
        .containsExactly(
            "--until=6.283185307179586",
            "--dt=0.3333333333333333",
            "--seed=1099511627776",
            "--stabilize=0.25",
            "--points=32x24",
            "--threads=2",
            "--checkpoint-every=600.0",
            "--set=a=-0.125",
            "--set=b=2.0");
  }

  @Test
  void argumentsHaveOneSpelling() {
    assertThat(parse("-q --format png,NPY,png --dt .10").arguments())
        .containsExactly("--dt=0.1", "--format=npy,png", "--quiet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--untill 3              | did you mean `--until`?",
        "--until                 | --until needs a value",
        "--until --quiet         | --until needs a value",
        "--dt 0,1                | not `0,1`",
        "--dt NaN                | not `NaN`",
        "--scheme bfd2           | did you mean `bdf2`?",
        "--format npy,none       | `none` beside a format",
        "--points 1              | the least is 2",
        "--points 2x2x2x2        | one to three sizes",
        "--points 99999999999    | memory",
        "--points 256*128        | 256x128 for each",
        "--seed 1-8              | whole number",
        "--dt 1/0                | not `1/0`",
        "--threads 1.5           | whole number",
        "--set kappa             | NAME=VALUE",
        "--set a=b               | --set a takes a number",
        "--checkpoint-every 0    | must be positive",
        "--resume=yes            | takes no value",
        "--resume --overwrite    | exclude each other"
      })
  void aMistakeSaysWhatIsWrong(String line, String message) {
    assertThatThrownBy(() -> parse(line))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void independentMistakesComeTogether() {
    assertThatThrownBy(() -> parse("--dt x --seed y")).hasMessageContainingAll("--dt", "--seed");
  }
}
