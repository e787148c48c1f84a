package org.gflow.internal.check;

import java.util.List;
import java.util.Map;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Source;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/**
 * A model whose names and types are right, and in which each statement uses only what it may.
 *
 * @param name a valid Java class name
 * @param hash of the tokens, so that comments, spacing and encoding do not change it
 * @param parameters each after those that its default uses
 * @param energy one density for each {@code energy} line
 * @param runKeys the numeric keys of {@code run}, by their names in the language
 * @param runWords the keys of {@code run} that take a word, in lower case
 */
public record CheckedModel(
    Source source,
    String name,
    String hash,
    List<Named> parameters,
    List<Axis> axes,
    List<Field> fields,
    List<Written> energy,
    List<Named> monitors,
    List<Named> shows,
    List<Written> saveEvery,
    List<Written> saveAt,
    List<Named> runKeys,
    Map<RunKey, String> runWords) {

  /** A term and the text that it comes from. */
  public record Written(Term term, Range range) {}

  /** A name and its definition. */
  public record Named(String name, Written value) {}

  /** The bounds and the number of points depend on parameters at most. */
  public record Axis(String name, Term from, Term to, Term points, boolean wall, Range range) {}

  /**
   * A field, or one member of a family.
   *
   * @param name as in the output files: {@code eta1} for {@code eta[1]}
   * @param initial null only if there is {@code exact}
   * @param stabilizer null for {@code auto}
   */
  public record Field(
      String name,
      @Nullable Member member,
      @Nullable Written initial,
      @Nullable Written exact,
      Mobility mobility,
      @Nullable Written forcing,
      @Nullable Written temperature,
      @Nullable Written stabilizer) {}

  /** A field's place in its family. */
  public record Member(String family, int index) {}

  /** A sum of forms, each with its outer factor multiplied in. */
  public record Mobility(List<Form> forms, Range range) {}

  /**
   * One form. Only {@code LOCAL} and {@code CONSERVED} may depend on the fields and coordinates,
   * and only {@code FOURIER} on the wave vector.
   */
  public record Form(Flow flow, Written coefficient) {}

  /** {@code M}, {@code conserved(M)}, {@code zeromean(M)} and {@code fourier(M)}. */
  public enum Flow {
    LOCAL,
    CONSERVED,
    ZERO_MEAN,
    FOURIER
  }
}
