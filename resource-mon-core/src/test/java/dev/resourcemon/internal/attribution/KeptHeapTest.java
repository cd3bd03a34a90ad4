package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.attribution.ModelFork.MB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Moment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptHeapTest {
  @TempDir Path folder;

  private ModelFork fork(long young) throws IOException {
    return new ModelFork(folder, young);
  }

  /** In megabytes; -1 where it is absent. */
  private static List<Long> column(List<Row> rows, Column column) {
    return rows.stream().map(row -> row.has(column) ? (long) row.figure(column) / MB : -1).toList();
  }

  private static List<Long> kept(List<Row> rows) {
    return column(rows, Column.CLASS_KEPT_HEAP_BYTES);
  }

  @Test
  void aClassBetweenTwoCollectionsGetsWhatItKept() throws IOException {
    List<Row> rows = fork(20).measure().run(0, 100, 600).measure().run(30, 50, 600).exit().rows();
    assertThat(kept(rows)).containsExactly(0L, 30L);
    assertThat(column(rows, Column.CLASS_KEPT_HEAP_MAX_BYTES)).containsExactly(0L, 30L);
    assertThat(column(rows, Column.FORK_KEPT_HEAP_BYTES)).endsWith(30L);
  }

  @Test
  void aClassKeptAtLeastTheGrowthLessWhatOthersAllocated() throws IOException {
    List<Row> rows = fork(1000).measure().run(0, 0, 10).run(100, 0, 50).exit().rows();
    assertThat(kept(rows)).containsExactly(0L, 90L);
    assertThat(column(rows, Column.CLASS_KEPT_HEAP_MAX_BYTES)).containsExactly(10L, 100L);
  }

  @Test
  void whatLiesAmongClassesIsGivenToNoneOfThem() throws IOException {
    List<Row> rows = fork(1000).measure().run(0, 0, 200).run(0, 0, 2).run(100, 0, 0).exit().rows();
    assertThat(kept(rows)).containsExactly(-1L, 0L, -1L);
    assertThat(rows.get(2).texts(Column.KEPT_AMONG_CLASSES)).containsExactly("A", "C");
    assertThat(column(rows, Column.KEPT_AMONG_BYTES)).containsExactly(-1L, -1L, 98L);
  }

  @Test
  void whatWasMadeBetweenClassesIsNoneOfTheirs() throws IOException {
    List<Row> rows = fork(1000).measure().run(0, 0, 200).between(100).run(0, 0, 200).exit().rows();
    assertThat(kept(rows)).containsExactly(-1L, -1L);
    assertThat(rows).noneMatch(row -> row.has(Column.KEPT_AMONG_BYTES));
  }

  @Test
  void anInstanceThatGoesBeforeTheNextClassIsNotKeptAndHidesNothing() throws IOException {
    ModelFork fork = fork(20).measure().run(50, 0, 0).measure().between(-50).measure();
    assertThat(kept(fork.run(50, 0, 0).measure().exit().rows())).containsExactly(0L, 50L);
  }

  @Test
  void whatALaterClassReleasesWasNotKept() throws IOException {
    ModelFork fork = fork(20).measure().run(50, 0, 0).measure().measure();
    assertThat(kept(fork.between(-50).run(0, 0, 5).measure().exit().rows()))
        .containsExactly(0L, 0L);
  }

  @Test
  void gapsThatACollectorClosesLaterAreNotTakenOffTheLastKeeper() throws IOException {
    ModelFork fork = fork(20).measure().run(400, 0, 0).measure().measure();
    fork.run(30, 0, 0).measure().measure().between(-15);
    assertThat(kept(fork.run(0, 0, 50).measure().exit().rows())).containsExactly(400L, 30L, 0L);
  }

  @Test
  void whatGoesOnlyAtTheEndWasKeptFromTheClassesThatFollowed() throws IOException {
    ModelFork fork = fork(20).measure().run(50, 0, 0).measure().measure().run(40, 0, 0).measure();
    assertThat(kept(fork.between(-90).exit().rows())).containsExactly(50L, 0L);
  }

  @Test
  void whatASecondCollectionSawStandsForTheLastClassToo() throws IOException {
    ModelFork fork = fork(20).measure().run(40, 0, 0).measure().measure();
    assertThat(kept(fork.between(-40).exit().rows())).containsExactly(40L);
  }

  @Test
  void whatADyingClassWasUsingIsNotKept() throws IOException {
    ModelFork fork = fork(20).measure().run(50, 0, 0).measure().measure();
    assertThat(kept(fork.run(70, 0, 0, Moment.CLASS_CUT_SHORT).exit().rows()))
        .containsExactly(50L, -1L);
  }

  @Test
  void withNoCollectionOfOurOwnNothingIsCertain() throws IOException {
    List<Row> rows = fork(20).run(100, 0, 0).run(0, 0, 1).rows();
    assertThat(kept(rows)).containsExactly(-1L, 0L);
    assertThat(column(rows, Column.FORK_KEPT_HEAP_BYTES)).endsWith(-1L);
  }

  @Test
  void anOlderSpoolIsMeasuredAtItsEnd() throws IOException {
    ModelFork fork = fork(1000);
    fork.older = true;
    // The 12 MB of garbage at its start could have been live.
    assertThat(kept(fork.run(100, 0, 0).exit().rows())).containsExactly(88L);
  }

  @Test
  void theTruthLiesWithinEveryBound() throws IOException {
    Random random = new Random(23);
    int named = 0;
    int groups = 0;
    for (int round = 0; round < 400; round++) {
      ModelFork fork = fork(10 + random.nextInt(500));
      fork.slack = random.nextInt(4) == 0 ? 8 : 0;
      int[] truth = new int[2 + random.nextInt(12)];
      for (int i = 0; i < truth.length; i++) {
        if (random.nextInt(3) == 0) {
          fork.measure();
        }
        truth[i] = random.nextInt(3) == 0 ? random.nextInt(120) : 0;
        fork.run(truth[i], random.nextInt(2) * random.nextInt(80), random.nextInt(3) * 60);
      }
      List<Row> rows = fork.exit().rows();
      for (int i = 0; i < truth.length; i++) {
        Row row = rows.get(i);
        long most = column(rows, Column.CLASS_KEPT_HEAP_MAX_BYTES).get(i);
        assertThat((long) truth[i]).as("round %d", round).isBetween(kept(rows).get(i), most);
        named += kept(rows).get(i) >= 20 ? 1 : 0;
        if (row.has(Column.KEPT_AMONG_BYTES)) {
          groups++;
          long beyondTheirOwn =
              row.texts(Column.KEPT_AMONG_CLASSES).stream()
                  .mapToInt(name -> name.charAt(0) - 'A')
                  .mapToLong(each -> truth[each] - Math.max(0, kept(rows).get(each)))
                  .sum();
          assertThat(row.figure(Column.KEPT_AMONG_BYTES))
              .isLessThanOrEqualTo((double) (beyondTheirOwn * MB));
        }
      }
    }
    assertThat(named).isGreaterThan(100);
    assertThat(groups).isGreaterThan(100);
  }
}
