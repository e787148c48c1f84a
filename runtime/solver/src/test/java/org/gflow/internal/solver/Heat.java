package org.gflow.internal.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.model.Axis;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.Monitor;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.model.SaveTimes;
import org.gflow.internal.model.Symbol;
import org.gflow.internal.vocabulary.RunKey;

/**
 * u_t = κ Δu on 8x6 points, as the generator would emit it but with F = 0. It saves every 0.25
 * until t = 1, shows 2u as φ, and starts from noise or from a file.
 */
public class Heat implements ModelDefinition {
  private static final Place HERE = new Place("heat.gflow:1:1", "u", "  1 | u\n    | ^");

  private final String hash;
  private final List<String> inputs;

  public Heat() {
    this("1", List.of());
  }

  Heat(String hash, List<String> inputs) {
    this.hash = hash;
    this.inputs = inputs;
  }

  /** Called for every row of the history. */
  void observe(double time) {}

  @Override
  public String name() {
    return "Heat";
  }

  @Override
  public String fileName() {
    return "heat.gflow";
  }

  @Override
  public String hash() {
    return hash;
  }

  @Override
  public String text() {
    return "# φ\nmodel " + hash + "\n";
  }

  @Override
  public List<String> equations() {
    return List.of("mu = -kappa laplacian(u) </pre><script>");
  }

  @Override
  public List<String> inputFiles() {
    return inputs;
  }

  @Override
  public Model bind(Map<String, Double> given) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put("kappa", given.getOrDefault("kappa", 0.5));
    parameters.put("T", given.getOrDefault("T", 0.0));
    parameters.put("period", given.getOrDefault("period", 0.25));
    return new Bound(parameters);
  }

  private static <T> Located<T> here(T value) {
    return new Located<>(value, HERE);
  }

  private final class Bound implements Model {
    private final Map<String, Double> parameters;

    Bound(Map<String, Double> parameters) {
      this.parameters = parameters;
    }

    @Override
    public Map<String, Double> parameters() {
      return parameters;
    }

    @Override
    public List<Axis> axes() {
      return List.of(new Axis("x", 0, 8, 8, false, HERE), new Axis("y", 0, 6, 6, false, HERE));
    }

    @Override
    public List<FieldSpec> fields() {
      double kappa = parameters.get("kappa");
      double temperature = parameters.get("T");
      Formula initial = grid -> inputs.isEmpty() ? grid.uniform(0) : grid.file(inputs.get(0), HERE);
      Symbol linear = (kx, ky, kz) -> kappa * (kx * kx + ky * ky);
      Mobility mobility = new Mobility((kx, ky, kz) -> 1, Mobility.NONE, Mobility.NONE, null, HERE);
      return List.of(new FieldSpec(
          "u",
          here(initial),
          here(linear),
          mobility,
          null,
          null,
          null,
          temperature > 0 ? here(temperature) : null));
    }

    @Override
    public RunKeys runKeys() {
      RunKeys keys = new RunKeys();
      keys.put(RunKey.UNTIL, 1.0);
      keys.put(RunKey.DT, 0.05);
      return keys;
    }

    @Override
    public SaveTimes saveTimes() {
      return new SaveTimes(List.of(here(parameters.get("period"))), List.of());
    }

    @Override
    public PointwiseTerms terms() {
      return new NoTerms();
    }

    @Override
    public List<Located<Symbol>> multipliers() {
      return List.of();
    }

    @Override
    public Map<String, Located<Monitor>> monitors() {
      return Map.of("top", here(grid -> {
        observe(grid.time());
        return grid.maximum(grid.field(0));
      }));
    }

    @Override
    public Map<String, Located<Formula>> shows() {
      return Map.of("φ", here(grid -> grid.map(0, new double[0], grid.field(0))));
    }
  }
}
