package org.gflow.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Who owns an array or a channel, and what happens to a wrong order of calls. */
class LoanTest {
  private final Space space = Spaces.of(1, 6, 5);

  @Test
  void openLeasesAreDistinctAndAClosedOneIsLentAgain() {
    Lease first = space.leasePoints();
    Lease second = space.leasePoints();
    double[] memory = first.data;
    assertThat(second.data).isNotSameAs(memory);

    first.close();
    first.close();

    assertThat(space.leasePoints().data).isSameAs(memory);
    assertThat(space.leasePoints().data).isNotSameAs(memory);
  }

  @Test
  void aClosedLeaseCannotBeWritten() {
    Lease lease = space.leasePoints();
    lease.close();

    assertThatThrownBy(() -> space.overPoints(tile -> tile.fill(lease, 1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void loansThatWereHandedOverStayOpen() {
    Loans heir;
    Lease lease;
    try (Loans loans = new Loans()) {
      lease = loans.keep(space.leaseModes());
      heir = loans.handOver();
    }
    assertThat(lease.data).isNotEmpty();

    heir.close();

    assertThat(lease.data).isEmpty();
  }

  @Test
  void aChannelGivesOnlyWhatTheOtherSideHasSent() {
    Lease points = space.leasePoints();
    Lease modes = space.leaseModes();
    Channel channel = space.leaseChannel(0);
    List<Channel> named = List.of(channel);
    assertThatThrownBy(() -> space.overModes(tile -> tile.receive(channel, modes)))
        .hasMessageContaining("NOWHERE");

    space.overPoints(List.of(), named, tile -> tile.send(points, channel));
    space.overModes(tile -> tile.receive(channel, modes));

    assertThatThrownBy(
            () -> space.overPoints(named, List.of(), tile -> tile.receive(channel, points)))
        .hasMessageContaining("from POINTS");
    assertThatThrownBy(() -> space.overPoints(tile -> tile.send(points, channel)))
        .hasMessageContaining("did not name");
    channel.close();
    assertThatThrownBy(() -> space.overModes(tile -> tile.receive(channel, modes)))
        .hasMessageContaining("NOWHERE");
  }
}
