package dev.resourcemon.internal.analysis;

import static dev.resourcemon.internal.analysis.Rows.bare;
import static dev.resourcemon.internal.analysis.Rows.descriptors;
import static dev.resourcemon.internal.analysis.Rows.session;
import static dev.resourcemon.internal.analysis.Rows.test;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionDigestTest {
  @Test
  void keepsTheCostliestTestsAndCountsThemAll() {
    int rows = SessionDigest.MAX_TESTS + 1000;
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    Collections.shuffle(order, new Random(7));
    SessionDigest session = new SessionDigest();
    order.forEach(i -> session.accept(test("A#t" + i, i)));

    assertThat(session.totals().rows()).isEqualTo(rows);
    assertThat(session.totals().seconds()).isEqualTo(rows * (rows - 1.0) / 2);
    assertThat(session.tests())
        .hasSize(SessionDigest.MAX_TESTS)
        .allMatch(test -> test.get(RowValue.DURATION) >= 1000);
    assertThat(session.findings().get(0).entries())
        .extracting(entry -> entry.subject)
        .containsExactly("A#t50999", "A#t50998", "A#t50997", "A#t50996", "A#t50995");
  }

  @Test
  void aQuickTestIsKeptForWhatItAllocatesOrBreaksOrLeaks() {
    SessionDigest session =
        session(
            test("A#quick", 0),
            test("A#allocates", 0).setLong(Column.ALLOC_BYTES, 4_000_000),
            test("A#fails", 0).setText(Column.OUTCOME, "failed"),
            descriptors("A#leaks", 1));
    IntStream.range(0, SessionDigest.MAX_TESTS).forEach(i -> session.accept(test("B#t" + i, 0.01)));

    assertThat(session.tests().stream().map(TestRun::id).filter(id -> id.startsWith("A")))
        .containsExactlyInAnyOrder("A#allocates", "A#fails", "A#leaks");
  }

  @Test
  void aTestThatAFindingNamesIsNeverDropped() {
    SessionDigest session = session(test("A#dies", 0).setText(Column.OUTCOME, "crashed"));
    IntStream.range(0, SessionDigest.MAX_TESTS).forEach(i -> session.accept(test("B#t" + i, 9)));

    assertThat(session.tests()).extracting(TestRun::id).contains("A#dies");
  }

  @Test
  void longNamesAreShortenedAndTakeMoreRoom() {
    String name = "A#" + "🛒".repeat(1000);
    SessionDigest session = new SessionDigest();
    IntStream.range(0, 20_000).forEach(i -> session.accept(test(name + "[" + i + "]", i)));

    assertThat(session.tests()).hasSizeLessThan(20_000);
    assertThat(session.tests().get(0).id())
        .matches("A#(🛒)+\\.\\.\\.(🛒)+\\[19999]")
        .hasSizeLessThan(400);
  }

  @ParameterizedTest
  @CsvSource({
    "a.B$C#d(int)[2], a.B$C, ''",
    "a.B#d[x::y], a.B, ''",
    "a.B, a.B, ''",
    "t/a.py::test_b, t/a.py, t/a.py",
    "t/a.py::B::test_c[x::y#z], t/a.py::B, t/a.py"
  })
  void findsTheClassInAnId(String id, String owner, String module) {
    TestRun test = session(bare(id, 1)).tests().get(0);

    assertThat(List.of(test.id(), test.owner, test.module)).containsExactly(id, owner, module);
  }

  @Test
  void allocationOnOtherThreadsCountsUnlessTheJvmWasShared() {
    Row row =
        test("A#a", 0).setLong(Column.ALLOC_BYTES, 10).setLong(Column.PROCESS_ALLOC_BYTES, 70);

    assertThat(session(row).totals().allocated()).isEqualTo(70);
    assertThat(session(row.setFlag(Column.OVERLAPPED, true)).totals().allocated()).isEqualTo(10);
  }

  @Test
  void figuresThatOthersShareBlameNoTest() {
    Row overlapped =
        descriptors("A#a", 50)
            .setLong(Column.IO_WRITE_BYTES, 1L << 30)
            .setLong(Column.MEM_AVAILABLE_BEFORE, 1L << 30)
            .setLong(Column.MEM_AVAILABLE_AFTER, 0)
            .setFlag(Column.OVERLAPPED, true);

    assertThat(session(overlapped).findings()).isEmpty();
  }
}
