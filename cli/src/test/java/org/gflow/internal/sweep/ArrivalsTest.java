package org.gflow.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrivalsTest {
  private static final String FAILED = "=== task\nThe task ended without a result.\n";
  private static final String ENDED = "=== task\nThe task ended with a result.\n";

  @TempDir
  Path run;

  private Instant now = Instant.now();
  private final Arrivals arrivals = new Arrivals(() -> now);

  private void log(String text) throws IOException {
    Files.writeString(run.resolve(RunLog.NAME), text);
  }

  @Test
  void aTaskThatLeftNoWordIsWaitedForLongerThanNfsCachesButNotForever() throws IOException {
    arrivals.expect(run);
    assertThat(arrivals.mayCome(run)).isTrue();
    now = now.plusSeconds(61);
    assertThat(arrivals.mayCome(run)).isTrue();
    now = now.plusSeconds(61);
    assertThat(arrivals.mayCome(run)).isFalse();
  }

  @Test
  void onlyThePresentTasksWordEndsTheWait() throws IOException {
    log(FAILED);
    arrivals.expect(run);
    assertThat(arrivals.mayCome(run)).isTrue();
    log(FAILED + FAILED);
    assertThat(arrivals.mayCome(run)).isFalse();
  }

  @Test
  void aResultThatWasJustAnnouncedNeedsNoSecondTask() throws IOException {
    log(ENDED + FAILED);
    assertThat(arrivals.isAnnounced(run)).isFalse();
    log(FAILED + ENDED);
    assertThat(arrivals.isAnnounced(run)).isTrue();
    now = now.plusSeconds(600);
    assertThat(arrivals.isAnnounced(run)).isFalse();
  }
}
