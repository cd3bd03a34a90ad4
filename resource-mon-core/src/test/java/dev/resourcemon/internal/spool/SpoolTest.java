package dev.resourcemon.internal.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
  private static final int TESTS = 6;

  @TempDir Path folder;

  /** Where each test's start record and end record stop, in bytes. */
  private final List<Long> startEnds = new ArrayList<>();

  private final List<Long> endEnds = new ArrayList<>();
  private final List<String> written = new ArrayList<>();

  private byte[] randomSpool(long seed) throws IOException {
    Random random = new Random(seed);
    Path file = folder.resolve("fork.spool");
    SpoolWriter writer = new SpoolWriter(file.toFile(), "17");
    for (int i = 0; i < TESTS; i++) {
      TestName name =
          new TestName("shop.Zürich" + i, "m\n😀" + random.nextInt(), "d", random.nextLong());
      long[] values =
          random
              .longs(8, -1, Long.MAX_VALUE - 1)
              .map(value -> value % 3 == 0 ? -1 : value)
              .toArray();
      Outcome outcome =
          List.of(Outcome.PASSED, Outcome.FAILED, Outcome.SKIPPED).get(random.nextInt(3));
      writer.start(i, 1000 + i, name, false, false, new long[] {7});
      startEnds.add(Files.size(file));
      writer.end(i, 2000 + i, outcome, null, false, values, List.of("pool-" + i));
      endEnds.add(Files.size(file));
      written.add(
          name.id() + name.key() + outcome + Arrays.toString(values) + List.of("pool-" + i));
    }
    writer.finish();
    writer.close();
    return Files.readAllBytes(file);
  }

  private static String describe(SpooledTest test) {
    return test.name().id()
        + test.name().key()
        + test.outcome()
        + Arrays.toString(test.values())
        + test.leakedThreads();
  }

  private static List<SpooledTest> drain(SpoolReader reader) throws IOException {
    List<SpooledTest> tests = new ArrayList<>();
    for (SpooledTest test = reader.next(); test != null; test = reader.next()) {
      tests.add(test);
    }
    return tests;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aCutAtAnyByteLosesOnlyTheTornRecord(long seed) throws IOException {
    byte[] whole = randomSpool(seed);
    for (int cut = 0; cut <= whole.length; cut++) {
      long length = cut;
      int started = (int) startEnds.stream().filter(end -> end <= length).count();
      int ended = (int) endEnds.stream().filter(end -> end <= length).count();
      SpoolReader reader = new SpoolReader(new ByteArrayInputStream(whole, 0, cut));

      List<SpooledTest> tests = drain(reader);

      assertThat(tests).as("cut at %d", cut).hasSize(started);
      assertThat(tests.subList(0, ended))
          .map(SpoolTest::describe)
          .isEqualTo(written.subList(0, ended));
      if (started > ended) {
        assertThat(tests.get(ended).outcome()).isEqualTo(Outcome.CRASHED);
        assertThat(tests.get(ended).values()).containsExactly(7);
      }
      if (started > 0) {
        boolean betweenRecords =
            startEnds.contains(length) || endEnds.contains(length) || cut == whole.length;
        assertThat(reader.damaged()).as("cut at %d", cut).isEqualTo(betweenRecords ? 0 : 1);
        assertThat(reader.died()).isEqualTo(cut < whole.length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {4, 5})
  void aWrongByteAnywhereCostsOneTestAtMostAndIsNoCrash(long seed) throws IOException {
    byte[] whole = randomSpool(seed);
    Random random = new Random(seed);
    for (int at = 0; at < whole.length; at++) {
      if (at == SpoolFormat.HEADER_BYTES - 1) {
        continue; // The version, which has a test of its own.
      }
      byte[] garbled = whole.clone();
      garbled[at] ^= (byte) (1 + random.nextInt(255));
      SpoolReader reader = new SpoolReader(new ByteArrayInputStream(garbled));

      List<SpooledTest> tests = drain(reader);

      assertThat(reader.damaged()).as("byte %d", at).isEqualTo(1);
      assertThat(tests.stream().filter(test -> test.outcome() != null).map(SpoolTest::describe))
          .hasSizeGreaterThanOrEqualTo(TESTS - 1)
          .isSubsetOf(written);
    }
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    byte[] later = randomSpool(1);
    later[SpoolFormat.HEADER_BYTES - 1] = 2;

    assertThatThrownBy(() -> new SpoolReader(new ByteArrayInputStream(later)))
        .hasMessageContaining("format 2");
  }

  @Test
  void theLongestNamesFitInARecord() throws IOException {
    Path file = folder.resolve("long.spool");
    String name = "€".repeat(50_000);
    SpoolWriter writer = new SpoolWriter(file.toFile(), "17");
    for (int i = 0; i < 10; i++) {
      writer.start(i, 1, new TestName(name, name, name, -1), false, false, TestValue.blank());
      writer.end(
          i, 2, Outcome.PASSED, null, false, TestValue.blank(), Collections.nCopies(100, name));
    }
    writer.close();

    List<SpooledTest> tests =
        drain(new SpoolReader(new ByteArrayInputStream(Files.readAllBytes(file))));

    assertThat(tests)
        .hasSize(10)
        .allSatisfy(test -> assertThat(test.name().member()).isEqualTo(name.substring(0, 8000)));
  }
}
