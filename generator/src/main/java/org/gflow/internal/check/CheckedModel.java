package org.gflow.internal.check;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gflow.internal.syntax.Diagnostic;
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
 * @param energy one density for each {@code energy} line that names no wall
 * @param spacings hidden parameters that walls need, which the runtime sets from its grid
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
    List<WallEnergy> wallEnergies,
    List<Pair> pairs,
    List<Constraint> constraints,
    List<Named> spacings,
    List<Named> monitors,
    List<Named> shows,
    List<Written> saveEvery,
    List<Written> saveAt,
    List<Named> runKeys,
    Map<RunKey, String> runWords,
    List<Diagnostic> warnings) {

  /** The wall of each statement that names one. */
  public List<Wall> walls() {
    return Stream.concat(
            wallEnergies.stream().map(WallEnergy::wall),
            constraints.stream()
                .flatMap(constraint -> Stream.ofNullable(constraint.fix()))
                .map(Fix::wall))
        .toList();
  }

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
  public record Mobility(List<Form> forms, boolean instant, Range range) {}

  /** The entry of G that couples two fields, with {@code first} the lower. */
  public record Pair(int first, int second, Mobility mobility) {}

  /**
   * One end of an axis.
   *
   * @param beside holds in the cells that touch it
   * @param symbol the multiplier that gives a field's value at the wall in those cells
   */
  public record Wall(int axis, Written at, Condition beside, Term spacing, Term symbol) {}

  /** An energy for each unit of a wall's area; {@code spread} is the same as a density in the cells beside it. */
  public record WallEnergy(Wall wall, Written density, Written spread) {}

  /**
   * What is held: one number, or one at each point.
   *
   * @param value null to keep the initial one
   * @param fix the statement behind a fixed value, whose quantity and value are 0 off its wall
   */
  public record Constraint(
      boolean pointwise,
      Written quantity,
      @Nullable Written value,
      @Nullable Fix fix) {}

  /** One field's fixed value, as it was written. */
  public record Fix(int field, Written value, Wall wall) {}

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
