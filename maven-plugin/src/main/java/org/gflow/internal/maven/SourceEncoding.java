package org.gflow.internal.maven;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** How the project's compiler will read the generated sources. */
record SourceEncoding(Charset charset) {
  /** Without a name the compiler takes the platform's encoding, and all of those hold ASCII. */
  static SourceEncoding named(@Nullable String name) throws MojoFailureException {
    try {
      Charset charset = name == null || name.isBlank()
          ? StandardCharsets.US_ASCII
          : Charset.forName(name.strip());
      return new SourceEncoding(charset.newEncoder().charset());
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      throw new MojoFailureException("Java cannot write sources in the encoding `" + name
          + "`; set project.build.sourceEncoding to one such as UTF-8");
    }
  }

  /** Outside Unicode's own encodings, all but ASCII is written as Java's escapes. */
  byte[] bytes(String source) {
    if (charset.name().startsWith("UTF-")) {
      return source.getBytes(charset);
    }
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x80) {
        escaped.append(c);
      } else {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return escaped.toString().getBytes(charset);
  }
}
