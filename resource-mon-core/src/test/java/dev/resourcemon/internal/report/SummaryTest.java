package dev.resourcemon.internal.report;

import static dev.resourcemon.internal.analysis.Rows.bare;
import static dev.resourcemon.internal.analysis.Rows.descriptors;
import static dev.resourcemon.internal.analysis.Rows.session;
import static dev.resourcemon.internal.analysis.Rows.test;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.analysis.NextRun;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
  @Test
  void namesFaultsFirstAndThenTheWorstOfEachRanking() {
    SessionDigest session = new SessionDigest();
    for (int i = 1; i <= 9; i++) {
      session.accept(test("Slow#t" + i, i * 10));
      session.accept(test("Heavy#t" + i, 0).setLong(Column.ALLOC_BYTES, i * 150_000_000L));
      session.accept(descriptors("Files#t" + i, i));
    }
    session.accept(test("Spring#first", 0).setDouble(Column.CLASS_SETUP_S, 4.321));
    session.accept(test("Pool#t", 0).setTexts(Column.LEAKED_THREADS, List.of("a-1", "a-2")));
    session.accept(test("Oom#t", Double.NaN).setText(Column.OUTCOME, "crashed"));

    assertThat(Summary.lines(session))
        .containsExactly(
            "30 tests took 7 min 30 s and allocated 6.75 GB (1 crashed).",
            "Crashed              fork died  Oom#t",
            "  Fix: Read the warning above on how the fork died.",
            "Leaked threads       2 threads  Pool#t (a-N \u00d72)",
            "  Fix: Shut down the executor, timer or client that owns them.",
            "Left open       45 descriptors  Files",
            "  Fix: Close them with try-with-resources, or in the class's tear-down.",
            "Slowest             1 min 30 s  Slow#t9",
            "                    1 min 20 s  Slow#t8",
            "Class set-up            4.32 s  Spring",
            "Most allocated         1.35 GB  Heavy#t9",
            "                        1.2 GB  Heavy#t8");
  }

  @Test
  void leavesOutWhatHasNothingToSay() {
    SessionDigest session =
        session(
            test("A#a", 0.02)
                .setLong(Column.ALLOC_BYTES, 900_000)
                .setDouble(Column.CLASS_SETUP_S, 0.05)
                .setTexts(Column.LEAKED_THREADS, List.of()),
            descriptors("A#opensAJar", 2),
            test("A#off", Double.NaN).setText(Column.OUTCOME, "skipped"));

    assertThat(Summary.lines(session))
        .containsExactly("3 tests took 20 ms and allocated 900 kB (1 skipped).");
    assertThat(Summary.lines(session())).containsExactly("No test was recorded.");
  }

  @Test
  void tellsApartModulesAndAttempts() {
    SessionDigest session =
        session(
            test("A#a", 0.3).setText(Column.OUTCOME, "error"),
            test("A#a", 0.2).setLong(Column.ATTEMPT, 2),
            test("A#a", 0.1).setText(Column.MODULE, "shop:web"));

    assertThat(Summary.lines(session))
        .containsExactly(
            "2 tests and 1 rerun took 600 ms (1 failed).",
            "Slowest  300 ms  A#a in core",
            "         200 ms  A#a in core, attempt 2",
            "         100 ms  A#a in web");
  }

  @Test
  void usesTheMachinesFiguresForPytest() {
    SessionDigest session =
        session(
            bare("a.py::big", 0.01)
                .setLong(Column.MEM_AVAILABLE_BEFORE, 900_000_000)
                .setLong(Column.MEM_AVAILABLE_AFTER, 700_000_000),
            bare("b.py::dumps", 0.01)
                .setLong(Column.DISK_FREE_BEFORE, 8_000_060_000_000L)
                .setLong(Column.DISK_FREE_AFTER, 8_000_000_000_000L));

    assertThat(Summary.lines(session))
        .containsExactly(
            "2 tests took 20 ms.",
            "Memory taken  200 MB  a.py::big",
            "Disk taken     60 MB  b.py::dumps");
  }

  @Test
  void aNameStaysInsideTheStepSummarysCodeBlock(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("step.md"), "earlier");

    Summary.appendAsMarkdown(Summary.lines(session(test("A#a\n```\n<b>", 1))), file);

    assertThat(file)
        .hasContent(
            """
            earlier
            ### resource-mon

            ```text
            1 test took 1 s.
            Slowest  1 s  A#a\\u000a```\\u000a<b>
            ```
            """);
  }

  @Test
  void takesSeventeenLinesAtMostAndLeavesOutNoKindOfFault() {
    SessionDigest session = new SessionDigest();
    for (int i = 0; i < 9; i++) {
      session.accept(
          test("C" + i + "#t", 9)
              .setText(Column.ENDED_CLASS, "C" + i)
              .setLong(Column.ALLOC_BYTES, 1L << 30)
              .setLong(Column.CLASS_LEAKED_THREAD_COUNT, 3)
              .setLong(Column.CLASS_LEAKED_FDS, 30)
              .setLong(Column.CLASS_KEPT_HEAP_BYTES, 1L << 27)
              .setLong(Column.CLASS_KEPT_NATIVE_BYTES, 1L << 27)
              .setLong(Column.CLASS_LEFT_DISK_BYTES, 1L << 27));
    }
    assertThat(Summary.lines(session)).hasSize(17);
    assertThat(String.join("\n", Summary.lines(session)))
        .contains(
            "Kept heap",
            "Kept off-heap",
            "Leaked threads",
            "Left open",
            "Left on disk",
            "and 7 more");
    assertThat(Summary.lines(session)).filteredOn(line -> line.startsWith("  Fix: ")).hasSize(5);
  }

  @Test
  void aHealthyBuildGetsThreeLinesOfFindingsOrTwoAndACommand() {
    for (double slowest : new double[] {0.9, 9}) {
      SessionDigest session =
          session(test("Slow#a", slowest), test("Slow#b", 0.5), test("Slow#c", 0.4));
      session.accept(
          test("Heavy#a", 0)
              .setLong(Column.ALLOC_BYTES, 1L << 30)
              .setDouble(Column.CLASS_SETUP_S, 0.3)
              .setLong(Column.IO_WRITE_BYTES, 1L << 30));
      boolean command = NextRun.among(session.findings()) != null;
      assertThat(command).isEqualTo(slowest > 1);
      assertThat(Summary.lines(session)).hasSize(command ? 3 : 4);
    }
  }

  @Test
  void aPackageThatAllTestsShareIsLeftOut() {
    Row slow = test("com.acme.shop.cart.CartTest#adds", 0.5);
    assertThat(Summary.lines(session(slow, test("com.acme.shop.StockTest#a", 0))))
        .endsWith("Slowest  500 ms  cart.CartTest#adds");
    assertThat(Summary.lines(session(slow, test("com.acme.shopping.BagTest#a", 0))))
        .endsWith("Slowest  500 ms  shop.cart.CartTest#adds");
    assertThat(Summary.lines(session(slow, test("org.other.BagTest#a", 0))))
        .endsWith("Slowest  500 ms  com.acme.shop.cart.CartTest#adds");
  }

  @Test
  void theInvocationsOfOneTestTakeOnePlace() {
    SessionDigest session =
        session(
            test("A#each(int)[1]", 0.6),
            test("A#each(int)[2]", 0.8),
            test("A#each(int)[3]", 0.7),
            test("A#other", 0.2));
    assertThat(Summary.lines(session))
        .endsWith("Slowest  800 ms  A#each(int)[2]", "         200 ms  A#other")
        .hasSize(3);
  }

  @Test
  void theFirstLineSplitsTheForksLife() {
    Row last =
        test("A#builds()[2]", 1)
            .setText(Column.DISPLAY_NAME, "a large cart")
            .setDouble(Column.CLASS_SETUP_S, 0.2)
            .setDouble(Column.FORK_LIFE_S, 10)
            .setDouble(Column.FORK_STARTUP_S, 2)
            .setDouble(Column.FORK_TESTS_S, 1)
            .setDouble(Column.FORK_EXIT_S, 0.01);
    assertThat(Summary.lines(session(last)))
        .containsExactly(
            "1 test took 1 s. The fork ran 10 s: between tests 6.79 s, start-up 2 s, tests 1 s, class set-up 200 ms.",
            "Slowest  1 s  A#builds()[2] \"a large cart\"");
  }
}
