package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script in the project's root, over a toy tree with stand-ins for Maven and Java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  /** The "jar" lists the sources that it was built from, and "java" prints it. */
  private static final String TREE = """
      mkdir -p 'my clone' jdk/bin
      cd 'my clone'
      mkdir -p .mvn cli/src/main/dist/lib runtime/core/src/main
      for module in grammar generator packager; do mkdir -p $module/src/main; done
      touch pom.xml cli/pom.xml runtime/core/pom.xml
      cp '%1$s/gflow' .
      cp '%1$s/cli/src/main/dist/lib/launch.sh' cli/src/main/dist/lib
      echo one > grammar/src/main/A.java
      cd ..
      ln -s '../../my clone/gflow' jdk/bin/gflow
      cat > jdk/bin/mvn <<'END'
      #!/bin/sh
      echo built >> "$JAVA_HOME/builds"
      echo noise
      sleep "${PAUSE:-0}"
      ! grep -q broken grammar/src/main/* || exit 1
      mkdir -p cli/target/gflow-1/gflow-1/lib
      cat grammar/src/main/* > cli/target/gflow-1/gflow-1/lib/gflow-cli.jar
      END
      cat > jdk/bin/java <<'END'
      #!/bin/sh
      case $* in *--enable-native-access=ALL-UNNAMED*) echo native ;; esac
      [ -z "${PMI_FD-}" ] || cat <&"$PMI_FD"
      while [ "$1" != -cp ]; do shift; done
      cat "$2"
      shift 3
      for word; do echo "[$word]"; done
      echo $$ > "$JAVA_HOME/pid"
      END
      mkdir old-mac
      printf '#!/bin/sh\\nexit 127\\n' > old-mac/flock
      printf '#!/bin/sh\\n[ $# = 1 ] && exec %%s "$1"\\n' "$(command -v readlink)" > old-mac/readlink
      chmod +x jdk/bin/* old-mac/*
      """;

  @TempDir
  Path folder;

  @BeforeEach
  void makeTree() throws Exception {
    Outcome.ofScript(folder, TREE.formatted(Path.of("..").toAbsolutePath())).exited(0);
  }

  private Outcome shell(String script) throws Exception {
    return Outcome.ofScript(folder, """
        export JAVA_HOME="$PWD/jdk" PATH="$PWD/jdk/bin:$PATH" GFLOW_NO_ARCHIVE=1
        sources='my clone/grammar/src/main'
        """ + script);
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("jdk/builds")).size();
  }

  @Test
  void argumentsArriveWholeAndJavaTakesOverTheProcess() throws Exception {
    Outcome outcome = shell("gflow 'a b' '' '*' & echo $! > started; wait $!").exited(0);

    assertThat(outcome.out()).isEqualTo("one\n[a b]\n[]\n[*]\n");
    assertThat(outcome.err()).contains("noise");
    assertThat(folder.resolve("jdk/pid")).hasSameTextualContentAs(folder.resolve("started"));
  }

  @Test
  void severalAtOnceBuildOnce() throws Exception {
    assertThat(shell("gflow & gflow & gflow & wait").out()).isEqualTo("one\none\none\n");
    assertThat(builds()).isOne();
  }

  @Test
  void ranksBuildOnceWithoutFlockOrReadlinkFAndPassADeadHolder() throws Exception {
    Outcome outcome = shell("""
            export PATH="$PWD/old-mac:$PATH"
            ln -s jdk/bin first && ln -s first/gflow second
            sh second >/dev/null 2>&1
            echo two > "$sources/A.java"
            for rank in 0 1 2; do PAUSE=0.2 PMI_RANK=$rank sh second --mpi & done
            wait
            echo three > "$sources/A.java"
            echo "$(sh -c 'echo $$') $(uname -n)" > 'my clone/.launcher/holder'
            gflow 2>/dev/null
            """);

    assertThat(outcome.exited(0).out().lines().sorted().distinct())
        .containsExactly("[--mpi]", "native", "three", "two");
    assertThat(outcome.err()).containsOnlyOnce("building").containsOnlyOnce("noise");
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void ranksShareOneFailedBuildAndOneMessage() throws Exception {
    Outcome outcome = shell("""
            echo broken > "$sources/A.java"
            printf '#!/bin/sh\\n[ "$1" = 3 ] || exec %s "$1"\\n' "$(command -v sleep)" > jdk/bin/sleep
            chmod +x jdk/bin/sleep
            for rank in 2 1 0; do PAUSE=0.7 OMPI_COMM_WORLD_RANK=$rank gflow --mpi & done
            wait
            """);

    assertThat(outcome.err()).containsOnlyOnce("noise").containsOnlyOnce("did not build");
    assertThat(builds()).isOne();
  }

  @Test
  void aDescriptorFromMpisLauncherReachesJava() throws Exception {
    assertThat(shell("echo greeting > pmi; PMI_FD=8 gflow 8<pmi").exited(0).out())
        .isEqualTo("greeting\none\n");
  }

  @Test
  void onlyAChangeOfContentBuildsAgain() throws Exception {
    Outcome outcome = shell("""
            gflow
            touch "$sources/A.java" && mkdir 'my clone/cli/target' && gflow
            echo two > "$sources/A.java" && touch -t 200001010000 "$sources/A.java" && gflow
            echo more > "$sources/B.java" && gflow
            rm "$sources/A.java" && gflow
            """);

    assertThat(outcome.exited(0).out().lines())
        .containsExactly("one", "one", "two", "two", "more", "more");
    assertThat(builds()).isEqualTo(4);
    assertThat(folder.resolve("my clone/.launcher/builds").toFile().list()).hasSize(1);
  }

  @Test
  void aFailedBuildNeverRunsTheOldOne() throws Exception {
    assertThat(
            shell("gflow; echo broken > \"$sources/A.java\"; gflow").exited(1).out())
        .isEqualTo("one\n");
    assertThat(shell("gflow").exited(1).err()).contains("did not build");
    assertThat(shell("echo mended > \"$sources/A.java\"; gflow").exited(0).out())
        .isEqualTo("mended\n");
  }
}
