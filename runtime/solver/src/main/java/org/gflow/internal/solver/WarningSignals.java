package org.gflow.internal.solver;

import java.lang.reflect.Proxy;
import java.util.List;

/** The signals by which schedulers warn of a time limit. Left alone, they would end the JVM without a checkpoint. */
final class WarningSignals {
  private WarningSignals() {}

  /** Has them run the shutdown hooks. The only way there is {@code sun.misc.Signal}, which javac hides. */
  static void endLikeTerm() {
    for (String name : List.of("USR1", "XCPU")) {
      try {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        int status = 128 + (Integer) signalType.getMethod("getNumber").invoke(signal);
        Object handler = Proxy.newProxyInstance(
            WarningSignals.class.getClassLoader(),
            new Class<?>[] {handlerType},
            (proxy, method, arguments) -> {
              Terminal.exit(status);
              return status;
            });
        signalType.getMethod("handle", signalType, handlerType).invoke(null, signal, handler);
      } catch (ReflectiveOperationException e) {
        // This system has no such signal, or this JVM keeps it for itself.
      }
    }
  }
}
