package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gflow.Flux;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.StepParts;

/** Decides which fields must move to the points. */
final class HomeChoice {
  private final Settings settings;
  private final StepParts parts;
  private final Homes homes;
  private final Consumer<String> notes;

  /** {@code notes} is told when the flux changes. */
  HomeChoice(Settings settings, StepParts parts, Homes homes, Consumer<String> notes) {
    this.settings = settings;
    this.parts = parts;
    this.homes = homes;
    this.notes = notes;
  }

  /** {@code struggling} says that the last solves were hard. Fields that G couples move together. */
  Set<FieldOperators> moving(Accepted now, double time, boolean struggling) {
    Set<FieldOperators> moving = new LinkedHashSet<>(wideFields(now, time));
    moving.addAll(struggling ? steepFields(now) : List.of());
    for (FieldBlock block : parts.model.blocks) {
      List<FieldOperators> coupled =
          block.fields.stream().filter(FieldOperators::hasCrossMobility).toList();
      moving.addAll(coupled.stream().anyMatch(moving::contains) ? coupled : List.of());
    }
    return moving;
  }

  /** Those whose mobility varies too much. All fluxes turn local at once. */
  private List<FieldOperators> wideFields(Accepted now, double time) {
    List<FieldOperators> open = new ArrayList<>();
    for (FieldOperators field : parts.model.fields) {
      boolean spectral =
          hasFlux(field) ? settings.flux() == Flux.SPECTRAL : field.hasCrossMobility();
      if (field.spec.mobility().varies() && !spectral && !homes.isAtPoints(field)) {
        open.add(field);
      }
    }
    if (open.isEmpty()) {
      return open;
    }
    double[] ranges = parts.mobilities.ranges(now);
    Predicate<FieldOperators> wide = field -> ranges[field.index] > ImplicitScheme.WIDE;
    Optional<FieldOperators> cause =
        open.stream().filter(HomeChoice::hasFlux).filter(wide).findFirst();
    if (cause.isPresent() && settings.flux() == Flux.AUTO) {
      notes.accept(
          "At t = " + Digits.brief(time) + " the flux changes to local, as the mobility of `"
              + cause.get().spec.name() + "` varies over a hundredfold.");
    }
    boolean local = cause.isPresent() || settings.flux() == Flux.LOCAL;
    return open.stream()
        .filter(field -> hasFlux(field) ? local : wide.test(field))
        .toList();
  }

  /** Near the edge of a domain F″ varies too much for one S, and the solve over the modes becomes hard. */
  private List<FieldOperators> steepFields(Accepted now) {
    List<FieldOperators> open = parts.model.fields.stream()
        .filter(field -> !hasFlux(field) && !homes.isAtPoints(field) && field.identity() != null)
        .filter(field -> !field.spec.instant()
            && !field.hasCrossMobility()
            && (field.largestMobility > 0 || field.spec.reaction() == null))
        .toList();
    return open.isEmpty() || !parts.singularities.isNearAnEdge(now) ? List.of() : open;
  }

  private static boolean hasFlux(FieldOperators field) {
    return field.spec.mobility().conserved() != Mobility.NONE;
  }
}
