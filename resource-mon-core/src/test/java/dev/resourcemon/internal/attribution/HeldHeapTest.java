package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.death.HeldNote;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A heap of 100 MB. Classes A, B and C keep some, and D runs out. */
class HeldHeapTest {
  private static final List<String> CLASSES = List.of("A", "B", "C", "D");

  private static final long MB = 1_000_000;
  private static final long FULL_COLLECTION = 2;

  @TempDir Path folder;

  /** The test of C, which crawled before any failed. */
  private Row crawler = new Row();

  private Row failure(long heap, long held, boolean pluggedIn, long... kept) throws IOException {
    Files.writeString(
        folder.resolve("1-a.held"),
        "test=3\nclassesEnded=3\nchain=Bus.ALL\nheapBytes=%d\nheldBytes=%d\npluggedIn=%b"
            .formatted(heap * MB, held * MB, pluggedIn));
    byte[] spool = spool(kept);
    SpoolOutline outline = SpoolOutline.read(new ByteArrayInputStream(spool));
    SpoolReader tests = new SpoolReader(new ByteArrayInputStream(spool));
    HeldHeap attribution = new HeldHeap(outline, HeldNote.load(folder, ForkId.of("1-a")));
    for (int i = 0; i < kept.length; i++) {
      crawler = victimOf("B");
      attribution.addToTest(crawler, Objects.requireNonNull(tests.next()));
    }
    Row row = victimOf("B", "C");
    attribution.addToTest(row, Objects.requireNonNull(tests.next()));
    return row;
  }

  private static Row victimOf(String... classes) {
    return new Row().setText(Column.LACKED, "heap").setTexts(Column.VICTIM_OF, List.of(classes));
  }

  private byte[] spool(long... kept) throws IOException {
    Path file = folder.resolve("1-a.spool");
    SpoolWriter spool = new SpoolWriter(file.toFile(), "17");
    long[] values = CheckpointValue.blank();
    CheckpointValue.HEAP_LIMIT.set(values, 100 * MB);
    collect(values, 5 * MB);
    spool.checkpoint(Moment.MEASURED, 0, "", values);
    for (int i = 0; i < CLASSES.size(); i++) {
      spool.checkpoint(Moment.CLASS_START, i, CLASSES.get(i), values);
      spool.start(i, i, TestName.ofClass(CLASSES.get(i)), false, false, new long[0]);
      spool.end(i, i, Outcome.PASSED, null, false, new long[0], null);
      collect(values, i < kept.length ? kept[i] * MB : 0);
      spool.checkpoint(Moment.CLASS_END, i, CLASSES.get(i), values);
      spool.checkpoint(Moment.MEASURED, i, "", values);
    }
    spool.close();
    return Files.readAllBytes(file);
  }

  /** The fork allocates this much, keeps it all, and collects. */
  private static void collect(long[] values, long more) {
    long heap = Math.max(0, CheckpointValue.HEAP_USED.get(values)) + more;
    CheckpointValue.HEAP_USED.set(values, heap);
    CheckpointValue.ALLOCATED.set(values, heap);
    CheckpointValue.COLLECTED_HEAP.set(values, heap);
    CheckpointValue.COLLECTED_AT.set(values, heap);
    CheckpointValue.COLLECTED_SLACK.set(values, 0);
    CheckpointValue.COLLECTED_BY.set(values, FULL_COLLECTION);
    CheckpointValue.COLLECTIONS.set(values, CheckpointValue.COLLECTIONS.get(values) + 2);
  }

  @Test
  void classesThatFeedWhatWasPluggedInAreCleared() throws IOException {
    Row row = failure(95, 90, true, 0, 35, 35);

    assertThat(row.texts(Column.HEAP_FED_BY)).containsExactly("B", "C");
    assertThat(row.text(Column.HEAP_GREW_AFTER)).isEqualTo("A");
    assertThat(row.has(Column.VICTIM_OF) || crawler.has(Column.VICTIM_OF)).isFalse();
  }

  @Test
  void aSingleKeeperStaysTheCause() throws IOException {
    assertStillBlamed(failure(95, 90, true, 0, 0, 70));
  }

  @Test
  void classesThatFillAPlainStaticFieldStayTheCause() throws IOException {
    assertStillBlamed(failure(95, 90, false, 0, 35, 35));
  }

  @Test
  void classesWhoseHeapMayLieElsewhereStayTheCause() throws IOException {
    assertStillBlamed(failure(95, 45, true, 0, 35, 35));
  }

  private static void assertStillBlamed(Row row) {
    assertThat(row.text(Column.HEAP_HELD_BY)).isEqualTo("Bus.ALL");
    assertThat(row.has(Column.HEAP_FED_BY) || row.has(Column.HEAP_GREW_AFTER)).isFalse();
    assertThat(row.texts(Column.VICTIM_OF)).containsExactly("B", "C");
  }

  @Test
  void aHeapThatIsMostlyFreeAgainHasNoHolderAndNoVictim() throws IOException {
    Row row = failure(30, 25, true, 0, 35, 35);

    assertThat(row.text(Column.HEAP_HOLDER)).isEqualTo("nothing");
    assertThat(row.figure(Column.HEAP_HELD_BYTES)).isEqualTo(30e6);
    assertThat(row.has(Column.HEAP_HELD_BY) || row.has(Column.VICTIM_OF)).isFalse();
  }
}
