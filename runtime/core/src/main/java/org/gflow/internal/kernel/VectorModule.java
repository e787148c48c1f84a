package org.gflow.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loads {@code jdk.incubator.vector} and the back end that uses it, without any JVM flag. */
public final class VectorModule {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String KERNELS = "org.gflow.internal.vector.VectorKernels";

  private static @Nullable TransformKernels kernels;
  private static String obstacle = "";

  private VectorModule() {}

  /** Whether the vector back end can run. The first call loads it. */
  public static synchronized boolean load() {
    if (kernels == null && obstacle.isEmpty()) {
      obstacle = tryToLoad();
    }
    return kernels != null;
  }

  /** Why {@link #load} failed. */
  public static synchronized String obstacle() {
    return obstacle;
  }

  /** The vector back end; {@link #load} must have succeeded. */
  public static synchronized TransformKernels kernels() {
    return Objects.requireNonNull(kernels);
  }

  private static String tryToLoad() {
    // Without the optimising compiler, vector code runs a hundred times slower than scalar code.
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted")
        || mode.contains("emulated-client")
        || System.getProperty("java.vm.name", "").contains("OpenJ9")) {
      return "this JVM runs without HotSpot's optimising compiler";
    }
    try {
      if (usesSveOnJdk17()) {
        return "JDK 17 does not compile all vector operations for SVE; start Java with -XX:UseSVE=0";
      }
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        addModule();
      }
      TransformKernels loaded = Class.forName(KERNELS)
          .asSubclass(TransformKernels.class)
          .getConstructor()
          .newInstance();
      // On x86, fewer than four lanes means no AVX2, and so no fused multiply-add.
      boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86.*|i.86");
      if (loaded.lanes() < (x86 ? 4 : 2)) {
        return "this processor's vectors are too narrow";
      }
      kernels = loaded;
      return "";
    } catch (Throwable failure) { // The method handle declares it, and any failure means the same.
      return "the module " + MODULE + " could not be loaded (" + failure + ")";
    }
  }

  /** There shuffles and masks become objects, and every step allocates. NEON has no such fault. */
  private static boolean usesSveOnJdk17() {
    return Runtime.version().feature() == 17
        && System.getProperty("os.arch", "").equals("aarch64")
        && !ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("UseSVE")
            .getValue()
            .equals("0");
  }

  /**
   * Neither a manifest nor a library can add a module, and a second JVM would cost 0.14 s. So this
   * calls what the JDK's own agents call, {@code Modules.loadModule}, through a lookup made by the
   * serialisation support of {@code jdk.unsupported}.
   */
  private static void addModule() throws Throwable {
    Class<?> factoryClass = Class.forName("sun.reflect.ReflectionFactory");
    Object factory = factoryClass.getMethod("getReflectionFactory").invoke(null);
    Class<MethodHandles.Lookup> lookupClass = MethodHandles.Lookup.class;
    Constructor<?> constructor = (Constructor<?>) factoryClass
        .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
        .invoke(factory, lookupClass, lookupClass.getDeclaredConstructor(Class.class));
    Class<?> modules = Class.forName("jdk.internal.module.Modules");
    lookupClass
        .cast(constructor.newInstance(modules))
        .findStatic(modules, "loadModule", MethodType.methodType(Module.class, String.class))
        .invoke(MODULE);
  }
}
