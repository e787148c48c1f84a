package org.gflow.internal.command;

import java.io.IOException;
import java.nio.file.Path;
import org.gflow.internal.compile.ModelCompiler;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.packager.Build;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.packager.SolverJar;
import org.gflow.internal.solver.Arguments;

/** What commands want from a model's file. A model is compiled only when the cache lacks it. */
public final class Models {
  private Models() {}

  /** The model that is a command's operand. */
  public static ModelFile named(Arguments arguments) throws IOException {
    return ModelFile.read(TypedPaths.of(arguments.operands().get(0)));
  }

  public static ModelDefinition definition(ModelFile model) throws IOException {
    return compiled(model).load();
  }

  /** Writes the model's solver jar: the same bytes for the same model, inputs and build of gflow. */
  public static void writeJar(ModelFile model, Path jar) throws IOException {
    SolverJar.write(compiled(model), model.folder(), Models.class.getClassLoader(), jar);
  }

  /** Lets the compiler keep Symja's answers, so that most edits of a model need not start it. */
  public static void reuseAlgebra() {
    ModelCompiler.keepAnswersIn(ModelCache.defaultFolder().resolveSibling("derivatives"));
  }

  private static CompiledModel compiled(ModelFile model) throws IOException {
    var cache = new ModelCache(ModelCache.defaultFolder(), Build.fingerprint());
    CompiledModel compiled = cache.find(model.source());
    if (compiled == null) {
      reuseAlgebra();
      compiled = model.through(CompiledModel::of);
      cache.store(model.source(), compiled);
    }
    return compiled;
  }
}
