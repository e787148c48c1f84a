package org.gflow.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.syntax.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCacheTest {
  private static final Source SOURCE = new Source("φ.gflow", "text");
  private static final byte[] CODE = {1, 2, 3};
  private static final CompiledModel MODEL = new CompiledModel("p.Φ", Map.of("p.Φ", CODE));

  @TempDir
  Path folder;

  private ModelCache cache() {
    return new ModelCache(folder, "build");
  }

  @Test
  void anEntryAnswersOnlyToItsTextNameAndBuild() {
    cache().store(SOURCE, MODEL);

    assertThat(cache().find(SOURCE)).usingRecursiveComparison().isEqualTo(MODEL);
    assertThat(cache().find(new Source("φ.gflow", "text "))).isNull();
    assertThat(cache().find(new Source("ψ.gflow", "text"))).isNull();
    assertThat(new ModelCache(folder, "later").find(SOURCE)).isNull();
  }

  @Test
  void anotherModelsEntryUnderThisNameIsAMiss() throws IOException {
    cache().store(SOURCE, MODEL);
    Path file = FileTrees.files(folder).get(0);
    Files.delete(file);
    cache().store(new Source("φ.gflow", "txet"), MODEL);
    Files.move(FileTrees.files(folder).get(0), file);

    assertThat(cache().find(SOURCE)).isNull();
  }

  @Test
  void everyCutAndEveryFlippedByteIsAMiss() throws IOException {
    cache().store(SOURCE, MODEL);
    Path file = FileTrees.files(folder).get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      Files.write(file, Arrays.copyOf(whole, i));
      assertThat(cache().find(SOURCE)).isNull();
      byte[] flipped = whole.clone();
      flipped[i] ^= 0x40;
      Files.write(file, flipped);
      assertThat(cache().find(SOURCE)).isNull();
    }
    cache().store(SOURCE, MODEL);
    assertThat(cache().find(SOURCE)).isNotNull();
  }

  @Test
  void readersNeverMissWhileOthersWrite() {
    cache().store(SOURCE, MODEL);
    assertThat(IntStream.range(0, 400)
            .parallel()
            .allMatch(i -> cache().store(SOURCE, MODEL) && cache().find(SOURCE) != null))
        .isTrue();
  }

  @Test
  void aFolderThatCannotBeWrittenIsNoFailure() throws IOException {
    var cache = new ModelCache(Files.createFile(folder.resolve("file")).resolve("cache"), "build");

    assertThat(cache.store(SOURCE, MODEL)).isFalse();
    assertThat(cache.find(SOURCE)).isNull();
  }

  @Test
  void theCacheStopsGrowing() throws IOException {
    for (int i = 0; i < ModelCache.CAPACITY + 3; i++) {
      cache().store(new Source("m", "text " + i), MODEL);
    }
    assertThat(FileTrees.files(folder)).hasSize(ModelCache.CAPACITY);
    assertThat(cache().find(new Source("m", "text " + (ModelCache.CAPACITY + 2))))
        .isNotNull();
  }
}
