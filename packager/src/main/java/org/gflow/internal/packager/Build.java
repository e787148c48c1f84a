package org.gflow.internal.packager;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.syntax.Source;
import org.gflow.internal.vocabulary.RunKey;

/** Tells this build of gflow from any other. */
public final class Build {
  private Build() {}

  /**
   * Changes whenever the code that turns a model into classes does, or the core that those classes
   * implement. Every cached run pays for this, so it takes two CRCs, which are intrinsics, and not a
   * digest, whose provider takes longer to load.
   */
  public static String fingerprint() throws IOException {
    List<Checksum> sums = List.of(new CRC32(), new CRC32C());
    for (Class<?> member : List.of(
        RunKey.class, Source.class, ModelCompiler.class, ModelDefinition.class, Build.class)) {
      for (Path file : filesOf(origin(member))) {
        byte[] bytes = Files.readAllBytes(file);
        for (Checksum sum : sums) {
          sum.update(bytes);
        }
      }
    }
    return Long.toHexString(sums.get(0).getValue() << 32 | sums.get(1).getValue());
  }

  /** The jar or the folder that a class came from. */
  static Path origin(Class<?> member) {
    try {
      return Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Path> filesOf(Path origin) throws IOException {
    return Files.isDirectory(origin) ? FileTrees.files(origin) : List.of(origin);
  }
}
