package dev.resourcemon.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.Wildcards;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeakFinderTest {
  /** As an older release wrote it. */
  private static Row endOf(String name, List<String> threads, List<String> descriptors) {
    return Rows.test(name + "#a", 0)
        .setText(Column.ENDED_CLASS, name)
        .setLong(Column.CLASS_LEAKED_THREAD_COUNT, threads.size())
        .setTexts(Column.CLASS_LEAKED_THREADS, threads)
        .setLong(Column.CLASS_LEAKED_FDS, descriptors.size())
        .setTexts(Column.CLASS_LEAKED_FD_TARGETS, descriptors);
  }

  private static Row judged(String name, List<String> threads, List<String> descriptors) {
    return endOf(name, threads, descriptors)
        .setTexts(Column.CLASS_ABANDONED_THREADS, List.of())
        .setTexts(Column.CLASS_ABANDONED_FDS, List.of());
  }

  private static Row abandons(String name, String... threads) {
    return judged(name, List.of(threads), List.of())
        .setTexts(Column.CLASS_ABANDONED_THREADS, List.of(threads));
  }

  private static List<String> lines(Row... rows) {
    return lines(new IgnoreRules(), rows);
  }

  private static List<String> lines(IgnoreRules ignored, Row... rows) {
    SessionDigest session = new SessionDigest(ignored);
    List.of(rows).forEach(session::accept);
    return session.findings().stream()
        .flatMap(listing -> listing.entries().stream())
        .map(entry -> entry.amount + " " + entry.subject + " (" + entry.note + ")")
        .toList();
  }

  @Test
  void oneCauseTakesOneLineUnderItsWorstClass() {
    assertThat(
            lines(
                abandons("A", "qtp11-1"),
                abandons("B", "qtp22-1", "qtp22-2"),
                abandons("C", "mailer"),
                abandons("D", "qtp33-1")))
        .containsExactly(
            "4 threads B (qtpN-N \u00d74; with 2 other classes)", "1 thread C (mailer)");
  }

  @Test
  void whatIsSharedTakesOneLineAndWhatEndedTakesNone() {
    assertThat(
            lines(
                judged("A", List.of("driver"), List.of("/m/target/a.log"))
                    .setTexts(Column.CLASS_SHARED_LEFTOVERS, List.of("./target/a.log", "driver")),
                judged("B", List.of("timer-1"), List.of())))
        .containsExactly("1 thread and 1 descriptor, started once (driver, target/a.log)");
  }

  @Test
  void aFileThatWasDroppedAndDeletedIsListedOnce() {
    List<String> file = List.of("/tmp/a.txt (deleted)");
    assertThat(
            lines(
                judged("A", List.of(), file)
                    .setTexts(Column.CLASS_DROPPED_FILES, file)
                    .setTexts(Column.CLASS_DELETED_OPEN_FILES, file)))
        .containsExactly("1 file A (/tmp/a.txt, deleted while open)");
  }

  @Test
  void portsKeepTheirNumbers() {
    assertThat(
            lines(
                judged("A", List.of(), List.of())
                    .setTexts(Column.CLASS_LEFT_PORTS, List.of("8080")),
                judged("B", List.of(), List.of())
                    .setTexts(Column.CLASS_LEFT_PORTS, List.of("9090"))))
        .containsExactly("2 ports A (listening on 8080, 9090; with 1 other class)");
  }

  @Test
  void aPatternMayGiveAPathInTheModuleWhole() {
    Row row =
        judged("A", List.of(), List.of("/m/a.log", "/m/b.log"))
            .setTexts(Column.CLASS_DROPPED_FILES, List.of("./a.log", "./b.log"));
    IgnoreRules ignored = new IgnoreRules();
    ignored.add("ignoreDescriptors", new Wildcards("*"), new Wildcards("/m/a*"));

    assertThat(lines(ignored, row)).containsExactly("1 file A (b.log, never closed)");
  }

  @Test
  void olderRowsAreListedFromTheFloorOrForADeletedFile() {
    assertThat(
            lines(
                endOf("A", List.of("poller"), List.of("/a.txt")),
                endOf("B", List.of(), List.of("/b.txt (deleted)"))))
        .containsExactly("1 thread A (poller)", "1 descriptor B (/b.txt, deleted while open)");
  }

  @Test
  void aClassThatNeverEndedIsListedOnlyIfItsTestsKeepLeaking() {
    Row leaves =
        Rows.test("A#a", 0)
            .setDouble(Column.BEFORE_TEST_S, 0)
            .setTexts(Column.LEAKED_THREADS, List.of("loop"));

    assertThat(lines(leaves)).isEmpty();
    assertThat(lines(leaves, leaves)).containsExactly("2 threads A (loop \u00d72)");
  }
}
