package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs made-up classes on a model of a generational heap, whose truth is known. */
class KeptHeapTest {
  private static final long MB = 1_000_000;

  private static final class Model {
    final List<Checkpoint> readings = new ArrayList<>();
    final List<Checkpoint[]> classes = new ArrayList<>();
    final long young;
    long kept = 10 * MB;
    long fixture;
    long oldGarbage;
    long sinceCollection;
    long allocated;
    long collections;
    long collected = -1;
    long collectedAt;
    int collector;

    Model(long youngMegabytes) {
      young = youngMegabytes * MB;
    }

    /** The fixture lives as long as the class, and so is promoted if there is a collection. */
    Model run(int keeps, int holds, int churns) {
      Checkpoint start = read(Moment.CLASS_START);
      long promoted = 0;
      for (int step = 0; step < keeps + holds + churns; step++) {
        fixture += step < holds ? MB : 0;
        kept += step >= holds && step < holds + keeps ? MB : 0;
        allocated += MB;
        sinceCollection += MB;
        if (sinceCollection >= young) {
          promoted = fixture;
          collect(false);
          read(Moment.COLLECTION);
        }
      }
      oldGarbage += promoted;
      fixture = 0;
      classes.add(new Checkpoint[] {start, read(Moment.CLASS_END)});
      return this;
    }

    Model collect(boolean full) {
      oldGarbage = full ? 0 : oldGarbage;
      collected = kept + fixture + oldGarbage;
      collectedAt = allocated;
      collector = full ? 2 : 0;
      sinceCollection = 0;
      collections++;
      return this;
    }

    Checkpoint read(Moment moment) {
      long[] values = CheckpointValue.blank();
      CheckpointValue.ALLOCATED.set(values, allocated);
      CheckpointValue.HEAP_USED.set(
          values, (collected < 0 ? 10 * MB : collected) + sinceCollection);
      CheckpointValue.HEAP_LIMIT.set(values, 4000 * MB);
      CheckpointValue.COLLECTIONS.set(values, collections);
      CheckpointValue.COLLECTED_HEAP.set(values, collected);
      CheckpointValue.COLLECTED_AT.set(values, collectedAt);
      CheckpointValue.COLLECTED_BY.set(values, collector);
      readings.add(new Checkpoint(moment, 0, values));
      return readings.get(readings.size() - 1);
    }

    Model end() {
      collect(true).read(Moment.FORK_END);
      return this;
    }

    /** In megabytes; -1 where it is absent. */
    List<Long> estimates() {
      KeptHeap heap = new KeptHeap(new HeapHistory(readings));
      return classes.stream().map(edges -> Math.floorDiv(heap.of(edges[0], edges[1]), MB)).toList();
    }
  }

  @Test
  void namesTheKeeperBetweenTwoHeavyAllocators() {
    Model model = new Model(20).run(0, 0, 600).run(100, 0, 0).run(0, 0, 600).end();
    assertThat(model.estimates()).containsExactly(0L, 100L, 0L);
    assertThat(new HeapHistory(model.readings).ofFork()).isEqualTo(100 * MB);
  }

  @Test
  void aFixtureThatItsClassReleasesIsNotKept() {
    assertThat(new Model(20).run(0, 100, 40).run(0, 0, 200).end().estimates())
        .containsExactly(0L, 0L);
  }

  @Test
  void namesNobodyWhereGarbageAndALeakLookAlike() {
    Model model = new Model(20).run(0, 100, 0).run(100, 0, 0).run(0, 0, 40).end();
    assertThat(model.estimates().get(0)).isEqualTo(-1);
    assertThat(new HeapHistory(model.readings).ofFork()).isEqualTo(100 * MB);
  }

  @Test
  void namesNobodyAmongClassesWithNoCollectionBetweenThem() {
    assertThat(new Model(1000).run(0, 0, 200).run(100, 0, 0).end().estimates())
        .containsExactly(-1L, -1L);
  }

  @Test
  void namesNobodyWhereALateLeakTookThePlaceOfGarbage() {
    assertThat(new Model(100).run(0, 100, 100).run(80, 0, 0).end().estimates().get(0))
        .isEqualTo(-1);
  }

  @Test
  void inADeadForkNamesAClassOnlyIfItsGarbageWasLookedFor() {
    assertThat(new Model(20).run(100, 0, 0).run(0, 0, 40).run(0, 0, 1).estimates().get(0))
        .isEqualTo(-1);
    assertThat(
            new Model(20)
                .run(100, 0, 0)
                .run(0, 0, 40)
                .collect(true)
                .run(0, 0, 1)
                .run(0, 0, 1)
                .estimates()
                .get(0))
        .isEqualTo(100);
  }

  @Test
  void seldomErrsAmongManyLargeFixturesAndFewCollections() {
    Random random = new Random(13);
    int named = 0;
    int wrong = 0;
    int keepers = 0;
    for (int suite = 0; suite < 2000; suite++) {
      Model model = new Model(10 + random.nextInt(200));
      int[] keeps = new int[2 + random.nextInt(8)];
      for (int i = 0; i < keeps.length; i++) {
        keeps[i] = random.nextInt(4) == 0 ? random.nextInt(200) : 0;
        model.run(keeps[i], random.nextInt(3) == 0 ? random.nextInt(150) : 0, random.nextInt(300));
      }
      List<Long> estimates = model.end().estimates();
      for (int i = 0; i < keeps.length; i++) {
        wrong += estimates.get(i) > 2L * keeps[i] ? 1 : 0;
        keepers += keeps[i] >= 20 ? 1 : 0;
        named += estimates.get(i) > 0 ? 1 : 0;
      }
    }
    assertThat(named).isGreaterThan(keepers / 5);
    // What is left: garbage that a later leak of the same size replaced with no collection between.
    assertThat(wrong).isLessThanOrEqualTo(named / 100);
  }
}
