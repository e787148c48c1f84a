package org.gflow.internal.derive;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Symja's answers, by question. Starting Symja takes longer than compiling a model, so it starts
 * only for a question that is new. Several compilations may use one of these at once.
 */
public final class Answers {
  private static final int MOST_IN_MEMORY = 10_000;

  private static @Nullable CompletableFuture<Symja> symja;

  private final @Nullable AnswerFile file;

  /** As text, and the one that was used last at the end. */
  private final Map<String, String> known = new LinkedHashMap<>(16, 0.75f, true);

  private final Map<String, FullForm> parsed = new HashMap<>();
  private int asked;
  private int saved;

  /** Answers that last as long as the process. */
  public Answers() {
    file = null;
  }

  /** Answers that start from those in a file, to which {@link #save} adds. */
  public Answers(Path path) {
    file = new AnswerFile(path);
    known.putAll(file.read());
  }

  /** Starts Symja while this thread reads the model, if it is sure to be needed. */
  public synchronized void warmUp() {
    if (known.isEmpty()) {
      var unused = symja();
    }
  }

  /** It starts on a thread of its own, so that its start is no part of a model's {@link Budget}. */
  private static synchronized CompletableFuture<Symja> symja() {
    if (symja == null) {
      symja = CompletableFuture.supplyAsync(() -> new Symja(), start -> {
        Thread thread = new Thread(start, "gflow-symja");
        thread.setDaemon(true);
        thread.start();
      });
    }
    return symja;
  }

  /** A new answer is read back from its text too, so a model cannot tell it from a kept one. */
  synchronized FullForm to(FullForm question, Budget budget) {
    String key = question.toString();
    String answer = known.get(key);
    if (answer == null) {
      budget.checkTime();
      answer = symja().join().evaluate(question).toString();
      asked++;
      known.put(key, answer);
      if (known.size() > MOST_IN_MEMORY) {
        parsed.remove(known.remove(known.keySet().iterator().next()));
      }
    }
    return parsed.computeIfAbsent(answer, FullForm::parse);
  }

  /** How many questions have gone to Symja. */
  public synchronized int asked() {
    return asked;
  }

  /** Adds the new answers to the file, beside those that other processes have put there. */
  public synchronized void save() {
    if (file != null && saved < asked) {
      Map<String, String> all = new LinkedHashMap<>(file.read());
      all.keySet().removeAll(known.keySet());
      all.putAll(known);
      file.write(all);
      saved = asked;
    }
  }
}
