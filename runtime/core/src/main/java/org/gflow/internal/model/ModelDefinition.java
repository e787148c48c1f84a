package org.gflow.internal.model;

import java.util.List;
import java.util.Map;

/** A generated model whose parameters are still open. Has a public constructor without arguments. */
public interface ModelDefinition {
  /** The model's class name, such as {@code Spinodal}. */
  String name();

  /** The name of the model's file, without its folder. */
  String fileName();

  /** Identifies the model's text, whatever its comments, spacing and encoding. */
  String hash();

  /** The model as it was written, with its comments. Lines end in a line feed. */
  String text();

  /** The lines that {@code gflow explain} prints. */
  List<String> equations();

  /** The paths in the model's calls of {@code file}, {@code resample} and {@code table}, as written. */
  List<String> inputFiles();

  /** Fixes the parameters: those in {@code given} take its values, the others their defaults. */
  Model bind(Map<String, Double> given);
}
