package dev.resourcemon.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.heap.KnownHolder;
import java.util.List;
import org.junit.jupiter.api.Test;

class HolderFinderTest {
  private static Row failure(String holder, long bytes) {
    return Rows.test("shop.BigTest#loads", 1)
        .setText(Column.OUTCOME, "crashed")
        .setText(Column.OUT_OF_MEMORY, "heap")
        .setText(Column.HEAP_HOLDER, holder)
        .setLong(Column.HEAP_HELD_BYTES, bytes);
  }

  private static Entry entry(Row failure) {
    Row last =
        Rows.test("shop.LastTest#runs", 0)
            .setDouble(Column.FORK_STARTUP_S, 0)
            .setLong(Column.FORK_HEAP_LIMIT_BYTES, 134_000_000);
    Listing first = Rows.session(failure, last).findings().get(0);
    assertThat(first.kind()).isEqualTo(Finding.HELD_BY);
    return first.entries().get(0);
  }

  @Test
  void aKnownHolderLeadsWithItsShareAndItsRemedy() {
    Entry entry =
        entry(
            failure("appender", 91_000_000)
                .setText(Column.HEAP_HELD_BY, "ListAppender.list")
                .setTexts(Column.HEAP_FED_BY, List.of("shop.CTest", "shop.DTest"))
                .setText(Column.HEAP_GREW_AFTER, "shop.BTest"));

    assertThat(List.of(entry.amount, entry.subject, entry.note))
        .containsExactly(
            "91 MB of 134 MB", "ListAppender.list", "the growth began after shop.BTest");
    assertThat(entry.advice(Finding.HELD_BY)).isEqualTo(KnownHolder.APPENDER.remedy);
    assertThat(entry.classesToRun()).containsExactly("shop.BTest", "shop.CTest");
  }

  @Test
  void aTestIsSaidToFillTheHeapByItselfOnlyIfNothingElseCanHave() {
    assertThat(entry(failure("nothing", 5)).note).startsWith("shop.BigTest#loads by itself");
    assertThat(entry(failure("nothing", 5).setLong(Column.HEAP_USED_BEFORE, 100_000_000)).note)
        .startsWith("shop.BigTest#loads and its class's fixtures");
    assertThat(entry(failure("nothing", 5).setFlag(Column.OVERLAPPED, true)).note)
        .startsWith("tests that ran together");
    Row passed =
        failure("nothing", 5).setText(Column.OUTCOME, "passed").setText(Column.OUT_OF_MEMORY, null);
    assertThat(entry(passed).note).startsWith("code outside any test");
  }
}
