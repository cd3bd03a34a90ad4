package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.recorder.ShortageWatcher;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VictimsTest {
  @TempDir Path folder;
  private SpoolWriter spool;
  private final List<Row> rows = new ArrayList<>();
  private final long[] limits = CheckpointValue.blank();

  private void ran(String testClass, Row row) throws IOException {
    if (spool == null) {
      spool = new SpoolWriter(folder.resolve("1-a.spool").toFile(), "17");
    }
    rows.add(row);
    spool.checkpoint(Moment.CLASS_START, 0, testClass, limits);
    spool.start(
        rows.size(), 0, new TestName(testClass, "a", "a", 0), false, false, TestValue.blank());
    spool.end(rows.size(), 0, Outcome.PASSED, null, false, TestValue.blank(), null);
    spool.checkpoint(Moment.CLASS_END, 0, testClass, limits);
  }

  /** Those of the last test. */
  private List<String> culprits() throws IOException {
    spool.close();
    byte[] bytes = Files.readAllBytes(folder.resolve("1-a.spool"));
    SpoolOutline outline = SpoolOutline.read(new ByteArrayInputStream(bytes));
    SpoolReader reader = new SpoolReader(new ByteArrayInputStream(bytes));
    Victims victims = new Victims(outline);
    for (Row row : rows) {
      SpooledTest test = reader.next();
      victims.addToTest(row, test);
      victims.addToClass(row, test, outline.classOf(test), outline.classOf(test).end());
    }
    return rows.get(rows.size() - 1).texts(Column.VICTIM_OF);
  }

  private void failsWith(Throwable failure) {
    new ShortageWatcher(spool)
        .testEnded(rows.size(), new IllegalStateException("did not start", failure));
  }

  private static Row kept(long megabytes) {
    return new Row().setLong(Column.CLASS_KEPT_HEAP_BYTES, megabytes * 1_000_000);
  }

  private static Row outOf(String memory) {
    return new Row().setText(Column.OUT_OF_MEMORY, memory);
  }

  @Test
  void theLargestHoldersAreNamedAndASmallOneIsNot() throws IOException {
    CheckpointValue.HEAP_LIMIT.set(limits, 128_000_000);
    ran("Small", kept(5));
    ran("Second", kept(30));
    ran("First", kept(50));
    ran("Modest", outOf("heap"));
    assertThat(culprits()).containsExactly("First", "Second");
  }

  @ParameterizedTest
  @CsvSource({
    "8080, 40001, Address already in use, First",
    "8080, 9090, Address already in use,",
    "40000, 40001, Address already in use,",
    "8080, 9090, Failed to bind to /127.0.0.1:9090: Address already in use, Second",
    "8080, 40001, Port 5432: Address already in use,",
    "8080, 40001, Cannot assign requested address,"
  })
  void aPortsHolderIsNamedOnlyIfNoOtherCanBeMeant(
      String first, String second, String message, String culprit) throws IOException {
    ran("First", new Row().setTexts(Column.CLASS_LEFT_PORTS, List.of(first)));
    ran("Second", new Row().setTexts(Column.CLASS_LEFT_PORTS, List.of(second)));
    ran("Next", new Row());
    failsWith(new java.net.BindException(message));
    assertThat(culprits()).isEqualTo(culprit == null ? null : List.of(culprit));
  }

  @ParameterizedTest
  @CsvSource({"900, true", "10, false"})
  void aTestWithNoDescriptorsIsAVictimOfWhoLeftMany(int left, boolean isVictim) throws IOException {
    CheckpointValue.DESCRIPTOR_LIMIT.set(limits, 1024);
    ran("Leaker", new Row().setLong(Column.CLASS_LEAKED_FDS, left));
    ran("Next", new Row());
    failsWith(new IOException("a.txt (Too many open files)"));
    assertThat(culprits()).isEqualTo(isVictim ? List.of("Leaker") : null);
    assertThat(rows.get(1).text(Column.LACKED)).isEqualTo("descriptors");
  }

  @ParameterizedTest
  @CsvSource({"100, 0.9, true", "100, 0.2, false", "10, 0.9, false"})
  void aTestInCollectionsIsAVictimOnlyOfAFullHeap(int kept, double paused, boolean isVictim)
      throws IOException {
    CheckpointValue.HEAP_LIMIT.set(limits, 128_000_000);
    ran("Keeper", kept(kept));
    ran("Next", new Row().setDouble(Column.DURATION_S, 1).setDouble(Column.GC_TIME_S, paused));
    assertThat(culprits()).isEqualTo(isVictim ? List.of("Keeper") : null);
  }

  @ParameterizedTest
  @CsvSource({"0.9, true", "0.01, false"})
  void aTestThatOnlyWaitsIsNoVictimOfARunaway(double worked, boolean isVictim) throws IOException {
    ran(
        "Next",
        new Row()
            .setDouble(Column.DURATION_S, 1)
            .setDouble(Column.THREAD_CPU_S, worked)
            .setText(Column.RUNAWAY_CLASS, "Spinner")
            .setDouble(Column.RUNAWAY_CPU_S, 0.9));
    assertThat(culprits()).isEqualTo(isVictim ? List.of("Spinner") : null);
  }

  @Test
  void aTestIsNoVictimOfLittleOrOfItsOwnClass() throws IOException {
    CheckpointValue.HEAP_LIMIT.set(limits, 128_000_000);
    ran("Keeper", kept(25));
    ran("Hog", kept(90));
    ran("Hog$Inner", outOf("heap"));
    assertThat(culprits()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "threads, 16, 2000000000, true",
    "threads, 4000, 2000000000, false",
    "direct, 16, 64000000, true",
    "direct, 16, 2000000000, false"
  })
  void aVictimIsJudgedByTheLimitThatItRanInto(
      String kind, int threads, long direct, boolean isVictim) throws IOException {
    CheckpointValue.THREADS_HIGH.set(limits, threads);
    CheckpointValue.DIRECT_LIMIT.set(limits, direct);
    ran(
        "Keeper",
        new Row()
            .setLong(Column.CLASS_LEAKED_THREAD_COUNT, 8)
            .setLong(Column.CLASS_KEPT_DIRECT_BYTES, 60_000_000));
    ran("Next", outOf(kind));
    assertThat(culprits()).isEqualTo(isVictim ? List.of("Keeper") : null);
  }

  @ParameterizedTest
  @CsvSource({"oom_kill, 200, true", "oom_kill, 2000, false", "signal, 200, false"})
  void aKilledTestIsAVictimOnlyOfWhatMadeTheForkLarge(String cause, long resident, boolean isVictim)
      throws IOException {
    ran("Keeper", kept(50).setLong(Column.CLASS_KEPT_NATIVE_BYTES, 60_000_000));
    ran(
        "Next",
        new Row()
            .setText(Column.OUTCOME, "crashed")
            .setText(Column.DEATH_CAUSE, cause)
            .setLong(Column.RSS_BEFORE, resident * 1_000_000));
    assertThat(culprits()).isEqualTo(isVictim ? List.of("Keeper") : null);
  }
}
