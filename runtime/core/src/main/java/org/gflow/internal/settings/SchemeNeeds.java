package org.gflow.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.gflow.ModelException;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** Which schemes can run a model. */
final class SchemeNeeds {
  /** Something in the model, and the schemes that can run it. */
  private record Need(String what, @Nullable Place place, List<String> schemes) {}

  private static final List<String> IMPLICIT = List.of("implicit");

  private final List<Need> needs = new ArrayList<>();

  SchemeNeeds(Model model, boolean localFlux) {
    if (localFlux) {
      needs.add(new Need("`flux = local`", null, IMPLICIT));
    }
    PointwiseTerms terms = model.terms();
    for (Constraint constraint : terms.constraints()) {
      needs.add(
          switch (constraint.kind()) {
            case INTEGRAL ->
              new Need(
                  "a constraint", constraint.place(), List.of("cn", "bdf2", "euler", "implicit"));
            case POINTWISE -> new Need("a constraint at every point", constraint.place(), IMPLICIT);
            case WALL -> new Need("a fixed value", constraint.place(), IMPLICIT);
          });
    }
    if (terms.isTimed()) {
      needs.add(new Need(
          "an energy that depends on `t`",
          null,
          List.of("cn", "bdf2", "euler", "etdrk4", "implicit")));
    }
    for (FieldSpec field : model.fields()) {
      if (field.instant()) {
        needs.add(new Need("an `instant` field", field.mobility().place(), IMPLICIT));
      }
    }
    for (FieldSpec field : model.fields()) {
      if (field.noise() != null) {
        needs.add(
            new Need("noise", field.noise(), List.of("cn", "bdf2", "euler", "etdrk4", "sav")));
      }
    }
  }

  boolean onlyImplicit() {
    return needs.stream().anyMatch(need -> need.schemes.equals(IMPLICIT));
  }

  /** Refuses a scheme that cannot run the model, and says which can. */
  void check(String scheme) {
    List<String> able = RunKey.SCHEME.choices().stream()
        .filter(choice -> needs.stream().allMatch(need -> need.schemes.contains(choice)))
        .toList();
    if (able.isEmpty()) {
      Need first = needs.stream()
          .filter(need -> need.schemes.equals(IMPLICIT))
          .findFirst()
          .orElseThrow();
      throw mistake(
          needs.get(needs.size() - 1),
          first.what + " needs `scheme = implicit`, which cannot run a model with noise",
          first.place == null
              ? "use `flux = spectral`, or set the temperature to 0"
              : "set the temperature to 0, or write the other with a stiff term in the energy");
    }
    for (Need need : needs) {
      if (!need.schemes.contains(scheme)) {
        throw mistake(
            need,
            "the scheme `" + scheme + "` cannot run " + need.what,
            "leave `scheme` out, or use "
                + able.stream()
                    .map(choice -> "`" + choice + "`")
                    .collect(Collectors.joining(", ")));
      }
    }
  }

  private static ModelException mistake(Need need, String message, String hint) {
    return need.place != null
        ? need.place.mistake(message, hint)
        : new ModelException("error: " + message + "\n  hint: " + hint);
  }
}
