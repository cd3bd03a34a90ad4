package dev.resourcemon.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeptHeapFinderTest {
  private static final long MB = 1_000_000;

  private static Row last(String testClass) {
    return Rows.test(testClass + "#last", 0).setText(Column.ENDED_CLASS, testClass);
  }

  private static Row kept(String testClass, long least, long most) {
    return last(testClass)
        .setLong(Column.CLASS_KEPT_HEAP_BYTES, least * MB)
        .setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, most * MB);
  }

  private static Row endingFork(Row row, long kept) {
    return row.setDouble(Column.FORK_STARTUP_S, 1)
        .setLong(Column.FORK_KEPT_HEAP_BYTES, kept * MB)
        .setLong(Column.FORK_HEAP_HIGH_BYTES, (kept + 10) * MB)
        .setLong(Column.FORK_HEAP_LIMIT_BYTES, 510 * MB);
  }

  private static List<Entry> entries(Row... rows) {
    return Rows.session(rows).findings().stream()
        .filter(listing -> listing.kind() == Finding.KEPT_HEAP)
        .flatMap(listing -> listing.entries().stream())
        .toList();
  }

  private static List<String> lines(Row... rows) {
    return entries(rows).stream()
        .map(entry -> (entry.amount + " | " + entry.subject + " | " + entry.note).trim())
        .toList();
  }

  @Test
  void aBoundIsCalledOne() {
    assertThat(lines(kept("Exact", 90, 98), kept("Bound", 40, 45), kept("Small", 19, 300)))
        .containsExactly("90 MB | Exact |", "40 MB | Bound | at least");
  }

  @Test
  void whatLiesAmongClassesBlamesNoneAndIsNotTheForksToo() {
    Row row =
        endingFork(last("shop.B"), 80)
            .setLong(Column.KEPT_AMONG_BYTES, 78 * MB)
            .setTexts(Column.KEPT_AMONG_CLASSES, List.of("shop.A", "shop.B"));
    assertThat(lines(row)).containsExactly("78 MB | among 2 classes | A, B");
    assertThat(entries(row).get(0).blames).isEqualTo(Entry.Blames.NOBODY);
    assertThat(entries(row).get(0).classesToRun()).containsExactly("shop.A", "shop.B");
  }

  @Test
  void growthInSmallStepsGetsALeadAndARate() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      rows.add(kept("K" + i, 0, 9));
    }
    Row end =
        endingFork(rows.get(49), 100).setTexts(Column.FORK_HEAP_TYPES, List.of("byte[] 60 MB"));
    assertThat(lines(rows.toArray(Row[]::new)))
        .containsExactly(
            "100 MB | a fork as a whole | led by byte[] 60 MB; 2 MB a class, full after 200 more");
    end.setText(Column.FORK_HEAP_LIBRARY, "org.hsqldb");
    assertThat(lines(rows.toArray(Row[]::new)).get(0)).contains("| look at org.hsqldb; 2 MB");
  }

  @Test
  void classesThatCouldHideAKeeperAreCountedBesideTheCommand() {
    Row end = endingFork(kept("Small", 0, 9), 100).setText(Column.FORK_HEAP_LIBRARY, "org.h2");
    assertThat(entries(end).get(0).advice(Finding.KEPT_HEAP))
        .isEqualTo("Shut down what each class starts of org.h2.");
    Row unmeasured = last("Large").setLong(Column.CLASS_KEPT_HEAP_MAX_BYTES, 40 * MB);
    assertThat(entries(unmeasured, end).get(0).advice(Finding.KEPT_HEAP))
        .endsWith("org.h2; -DresourceMon.collect=always measures the 1 class that may keep more.");
  }

  @Test
  void smallAmountsAddUpInAForkThatDied() {
    Row died = last("C").setDouble(Column.FORK_STARTUP_S, 1);
    assertThat(lines(kept("A", 19, 19), kept("B", 18, 18), died))
        .containsExactly("37 MB | a fork as a whole | no class can be named");
  }

  @Test
  void aHolderOutranksItsFeedersAndTheFork() {
    Row died = endingFork(last("Victim"), 200);
    Row[] rows = {kept("Feeder", 30, 30), kept("Keeper", 40, 40), died};
    assertThat(lines(rows)).hasSize(3);
    died.setText(Column.HEAP_HELD_BY, "Appender.list")
        .setTexts(Column.HEAP_FED_BY, List.of("Feeder"));
    assertThat(lines(rows)).containsExactly("40 MB | Keeper |");
  }

  @Test
  void whatSpringsContextsKeepIsNotTheForks() {
    Row row = endingFork(last("A"), 80);
    assertThat(lines(row)).containsExactly("80 MB | a fork as a whole | no class can be named");
    assertThat(lines(row.setLong(Column.FORK_SPRING_HEAP_BYTES, 70 * MB))).isEmpty();
  }
}
