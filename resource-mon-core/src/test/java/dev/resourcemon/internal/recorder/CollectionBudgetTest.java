package dev.resourcemon.internal.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CollectionBudgetTest {
  private static final long MS = 1_000_000;
  private static final long MB = 1_000_000;

  @Test
  void weakSuspicionsLeaveRoomForStrongOnesAndSmallDoubtsForLargeOnes() {
    CollectionBudget budget = new CollectionBudget();
    int small = 0;
    for (; budget.allowsWeak(0, 3 * MB); small++) {
      budget.charge(10 * MS, 0);
    }
    int large = 0;
    for (; budget.allowsWeak(0, 500 * MB); large++) {
      budget.charge(10 * MS, 0);
    }
    int strong = 0;
    for (; budget.allowsStrong(0); strong++) {
      budget.charge(10 * MS, 0);
    }
    assertThat(new int[] {small, large, strong}).containsExactly(10, 17, 3);
    assertThat(budget.allowsStrong(1000 * MS)).as("after one more second").isTrue();
  }

  @Test
  void itIsNeverOverdrawnByAWholeCollection() {
    Random random = new Random(23);
    CollectionBudget budget = new CollectionBudget();
    long spent = 0;
    for (long uptime = 0; uptime < 600_000 * MS; uptime += random.nextInt(500) * MS) {
      if (random.nextBoolean() ? budget.allowsStrong(uptime) : budget.allowsWeak(uptime, 50 * MB)) {
        assertThat(spent).isLessThan(300 * MS + uptime / 100);
        long cost = (5 + random.nextInt(400)) * MS;
        budget.charge(cost, MS);
        spent += cost + MS;
      }
    }
    assertThat(spent).isGreaterThan(5_000 * MS);
  }

  @Test
  void waitingForACoreIsNotChargedAndNorAreParallelThreads() {
    assertThat(CollectionBudget.cost(200 * MS, 0, 40 * MS)).isEqualTo(40 * MS);
    assertThat(CollectionBudget.cost(20 * MS, 0, 80 * MS)).isEqualTo(20 * MS);
    assertThat(CollectionBudget.cost(8 * MS, 0, 0)).isEqualTo(5 * MS);
    assertThat(CollectionBudget.cost(200 * MS, -1, -1)).isEqualTo(200 * MS);
  }
}
