package dev.resourcemon.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.resourcemon.internal.attribution.Attributions;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored samples and children, laid over a spool. */
class StoredSamplesTest {
  private static final ForkId FORK = ForkId.of("1-a");

  @TempDir File folder;
  private SpoolWriter spool;
  private SampleWriter samples;
  private final ByteArrayOutputStream children = new ByteArrayOutputStream();
  private long sequence;

  @BeforeEach
  void open() throws IOException {
    spool = new SpoolWriter(new File(folder, "1-a.spool"), "17");
    samples = new SampleWriter(folder, FORK);
    samples.childrenKnownUntil = Long.MAX_VALUE;
    edge(Moment.CLASS_START, 0, 10);
  }

  private void edge(Moment moment, long millis, long descriptors) {
    long[] levels = CheckpointValue.blank();
    CheckpointValue.DESCRIPTORS.set(levels, descriptors);
    spool.checkpoint(moment, millis, "C", levels);
  }

  private void test(long start, long end, int newDescriptors) {
    long[] values = TestValue.blank();
    TestValue.FDS_BEFORE.set(values, 10);
    TestValue.FDS_AFTER.set(values, 10 + newDescriptors);
    spool.start(++sequence, start, new TestName("C", "m", "m", 0), false, false, values);
    spool.end(sequence, end, Outcome.PASSED, null, false, values, null);
  }

  private void sample(long millis, long resident) {
    long[] sample = new long[SampleValue.COUNT];
    Arrays.fill(sample, -1);
    SampleValue.FROM.set(sample, millis);
    SampleValue.TO.set(sample, millis + 2);
    SampleValue.RESIDENT.set(sample, resident);
    SampleValue.THREADS.set(sample, 1);
    samples.append(sample);
  }

  private void child(long start, long lastSeen) {
    Child child = new Child();
    child.startMillis = start;
    child.lastSeenMillis = lastSeen;
    child.program = "server";
    children.writeBytes(child.toBytes());
  }

  /** Each row is treated as its class's last too. */
  private List<Row> rows() throws IOException {
    samples.writeHeader();
    samples.close();
    spool.close();
    Files.write(new File(folder, "1-a.children").toPath(), children.toByteArray());
    byte[] bytes = Files.readAllBytes(new File(folder, "1-a.spool").toPath());
    SpoolReader reader = new SpoolReader(new ByteArrayInputStream(bytes));
    List<Row> rows = new ArrayList<>();
    try (StoredSamples fork = new StoredSamples(folder, FORK)) {
      Attributions attributions =
          new Attributions(SpoolOutline.read(new ByteArrayInputStream(bytes)), fork);
      SpooledTest next;
      for (SpooledTest test = reader.next(); test != null; test = next) {
        Row row = new Row();
        next = reader.next();
        attributions.addTo(row, test, next);
        rows.add(row);
      }
    }
    return rows;
  }

  @Test
  void aTestGetsOnlyTheSamplesThatLieWhollyInIt() throws IOException {
    for (int i = 1; i <= 1000; i++) {
      sample(i * 100L, 2000 - i);
    }
    test(10, 101, 0);
    test(101, 450, 0);
    test(90_000, 90_150, 0);
    test(50, 99_000, 0);

    assertThat(rows())
        .extracting(row -> row.number(Column.SAMPLED_RSS_MAX_BYTES))
        .containsExactly(null, 1998L, 1099L, 1999L);
  }

  @Test
  void aStartBetweenTwoTestsGoesToTheirClassAlone() throws IOException {
    test(100, 203, 0);
    test(204, 207, 3);
    test(208, 900, 0);
    child(200, 5000);
    edge(Moment.CLASS_END, 1000, 13);

    assertThat(rows())
        .noneMatch(row -> row.has(Column.LEAKED_PROCESSES) || row.has(Column.CHILD_CPU_S))
        .last()
        .extracting(row -> row.texts(Column.CLASS_LEAKED_PROCESSES))
        .isEqualTo(List.of("server"));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "-3, false"})
  void aProgramThatStartsWithATestAndEndsInItIsItsOwnUnlessPipesClosed(int opened, boolean own)
      throws IOException {
    test(204, 900, opened);
    child(200, 800);

    assertThat(rows().get(0).has(Column.CHILD_CPU_S)).isEqualTo(own);
  }

  @Test
  void aStartBetweenTwoClassesGoesToTheOneThatKeptThePipes() throws IOException {
    test(100, 150, 0);
    edge(Moment.CLASS_END, 203, 10);
    edge(Moment.CLASS_START, 204, 10);
    test(300, 400, 0);
    spool.leak(new Leak(Leak.Kind.DESCRIPTOR, "pipe:[3]", 2));
    edge(Moment.CLASS_END, 500, 13);
    child(200, 5000);

    assertThat(rows())
        .extracting(row -> row.texts(Column.CLASS_LEAKED_PROCESSES))
        .containsExactly(List.of(), List.of("server"));
  }

  @Test
  void withNoSuchEvidenceNeitherClassIsNamedOrCleared() throws IOException {
    test(100, 150, 0);
    edge(Moment.CLASS_END, 203, 10);
    edge(Moment.CLASS_START, 204, 10);
    test(300, 400, 0);
    edge(Moment.CLASS_END, 500, 10);
    child(200, 5000);

    assertThat(rows()).hasSize(2).noneMatch(row -> row.has(Column.CLASS_LEAKED_PROCESSES));
  }

  @Test
  void aClassThatEndedAfterTheLastLookIsNotCleared() throws IOException {
    test(100, 150, 0);
    edge(Moment.CLASS_END, 200, 10);
    samples.childrenKnownUntil = 199;

    assertThat(rows().get(0).has(Column.CLASS_LEAKED_PROCESSES)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 950, 950, 1000",
    "1000, 600, 800, 1000",
    "1000, 900, 910, -1",
    "1000, 990, 500, -1",
    "1000, -1, 700, -1",
    "-1, -1, -1, -1"
  })
  void theLimitWasReachedIfTheLastSampleIsAtItOrOnItsWay(
      long limit, long before, long last, long reached) throws IOException {
    samples.containerLimit = limit;
    samples.writeHeader();
    for (long used : new long[] {before, last}) {
      long[] sample = new long[SampleValue.COUNT];
      SampleValue.CONTAINER.set(sample, used);
      samples.append(sample);
    }
    samples.close();
    try (StoredSamples fork = new StoredSamples(folder, FORK)) {
      assertThat(fork.limitReached()).isEqualTo(reached);
    }
  }

  @Test
  void aSampleOfAForkThatHasGivenUpItsMemoryIsNotItsLast() throws IOException {
    sample(100, 2000);
    sample(200, -1);
    samples.close();
    try (StoredSamples fork = new StoredSamples(folder, FORK)) {
      assertThat(SampleValue.RESIDENT.of(fork.lastSample(50))).isEqualTo(2000);
      assertThat(fork.lastSample(150)).isNull();
    }
  }

  @Test
  void aTestThatEndedWithOtherDescriptorsOpenIsNotChargedWithItsNeighboursChild()
      throws IOException {
    test(100, 202, 2);
    spool.leak(new Leak(Leak.Kind.DESCRIPTOR, "socket:[1]", 1));
    spool.leak(new Leak(Leak.Kind.DESCRIPTOR, "socket:[2]", 1));
    endWithLeaks(203, 2);
    edge(Moment.CLASS_START, 204, 12);
    test(205, 400, 2);
    spool.leak(new Leak(Leak.Kind.DESCRIPTOR, "pipe:[3]", 2));
    spool.leak(new Leak(Leak.Kind.DESCRIPTOR, "pipe:[4]", 2));
    endWithLeaks(500, 2);
    child(200, 5000);

    assertThat(rows())
        .extracting(
            row -> row.texts(Column.LEAKED_PROCESSES),
            row -> row.texts(Column.CLASS_LEAKED_PROCESSES))
        .containsExactly(tuple(null, List.of()), tuple(null, List.of("server")));
  }

  private void endWithLeaks(long millis, long descriptors) {
    long[] levels = CheckpointValue.blank();
    CheckpointValue.LEAKED_DESCRIPTORS.set(levels, descriptors);
    spool.checkpoint(Moment.CLASS_END, millis, "C", levels);
  }

  @ParameterizedTest
  @CsvSource({"350, true", "150, false"})
  void aDaemonIsChargedOnlyIfItsScriptStartedInTheSameTestOrClass(long origin, boolean charged)
      throws IOException {
    test(100, 200, 0);
    edge(Moment.CLASS_END, 250, 10);
    edge(Moment.CLASS_START, 260, 10);
    test(300, 500, 0);
    edge(Moment.CLASS_END, 600, 10);
    Child daemon = new Child();
    daemon.startMillis = 400;
    daemon.originMillis = origin;
    daemon.lastSeenMillis = 5000;
    daemon.program = "server";
    children.writeBytes(daemon.toBytes());

    List<String> left = charged ? List.of("server") : null;
    assertThat(rows())
        .extracting(
            row -> row.texts(Column.LEAKED_PROCESSES),
            row -> row.texts(Column.CLASS_LEAKED_PROCESSES))
        .containsExactly(tuple(null, List.of()), tuple(left, left));
  }
}
