package dev.resourcemon.it.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Writes files whose figures are known, so that the browser tests can assert them. */
public final class MadeUpRows implements AutoCloseable {
  private static final long FIRST_START = Instant.parse("2026-01-15T10:00:00Z").toEpochMilli();
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long MB = 1_000_000;
  private static final String MARKUP = "</script><img src=x onerror=\"window.ran=1\"><!--";

  private final RowEncoder encoder = new RowEncoder();
  private final Map<String, Double> forkClocks = new HashMap<>();
  private final OutputStream out;
  private final boolean asPytest;
  private long start;

  private MadeUpRows(Path file, boolean asPytest) throws IOException {
    this.out = new BufferedOutputStream(Files.newOutputStream(file));
    this.asPytest = asPytest;
  }

  /** Four sessions of two modules. In the last, an export allocates more and a fork dies. */
  static void shop(Path file) throws IOException {
    try (MadeUpRows rows = new MadeUpRows(file, false)) {
      for (int day = 0; day < 4; day++) {
        rows.begin(day);
        rows.coreModule(day == 3 ? 900 * MB : (100 + day) * MB);
        rows.webModule();
        if (day == 3) {
          rows.write(rows.unmeasured("shop.ImportTest#exhaustsTheHeap", "1"));
        }
        rows.end(day == 3 ? 3 : 1);
      }
    }
  }

  /** Two sessions with only pytest-resource-mon's columns. */
  static void pytest(Path file) throws IOException {
    try (MadeUpRows rows = new MadeUpRows(file, true)) {
      for (int day = 0; day < 2; day++) {
        rows.begin(day);
        rows.write(rows.test("api/test_orders.py::TestList::test_pages[a::b]", "1", 0.5 + day));
        rows.write(rows.test("api/test_orders.py::TestList::test_empty", "1", 0.01));
        rows.write(
            rows.test("test_cache.py::test_fills", "1", 0.05)
                .setLong(Column.MEM_AVAILABLE_AFTER, 5700 * MB));
        rows.end(0);
      }
    }
  }

  /** Quick tests with a fork for each class, and in their midst one with a spike of live heap. */
  public static void large(Path file, int... sessionSizes) throws IOException {
    Random random = new Random(7);
    try (MadeUpRows rows = new MadeUpRows(file, false)) {
      for (int day = 0; day < sessionSizes.length; day++) {
        int tests = sessionSizes[day];
        rows.begin(day);
        for (int i = 0; i < tests; i++) {
          int owner = i / 100;
          boolean spike = i == tests / 2;
          String method = spike ? "holdsTheHeap" : "pricesAnOrder(String, int)[" + i % 100 + "]";
          String id = "com.acme.shop.orders.Order" + owner + "Test#" + method;
          rows.write(
              rows.test(id, "clock " + owner % 2, spike ? 0.02 : random.nextDouble(0.01))
                  .setText(Column.FORK_ID, "fork " + owner)
                  .setLong(Column.ALLOC_BYTES, random.nextLong(MB))
                  .setDouble(Column.CPU_AFTER, random.nextDouble(100))
                  .setLong(Column.HEAP_LIVE_BYTES, spike ? 400 * MB : random.nextLong(20 * MB)));
        }
        rows.end(0);
      }
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void coreModule(long exportBytes) throws IOException {
    Row first = test("shop.CartTest#adds", "1", 0.2);
    write(first.setDouble(Column.CLASS_SETUP_S, 0.8).setText(Column.DISPLAY_NAME, MARKUP));
    write(test("shop.CartTest#waits", "1", 3));
    write(test("shop.CartTest#flakes", "1", 0.3).setText(Column.OUTCOME, "failed"));
    write(test("shop.CartTest#flakes", "1", 0.25).setLong(Column.ATTEMPT, 2));
    write(test("shop.ExportTest#exports", "1", 1).setLong(Column.ALLOC_BYTES, exportBytes));
  }

  private void webModule() throws IOException {
    for (int i = 1; i <= 40; i++) {
      Row row = test("shop.PageTest#renders[" + i + "]", "2", 0.05);
      write(row.setDouble(Column.CPU_AFTER, i == 20 ? 97 : 20).setText(Column.MODULE, "shop:web"));
    }
    write(
        test("shop.PageTest#" + MARKUP, "2", 0.6)
            .setText(Column.MODULE, "shop:web")
            .setTexts(Column.LEAKED_THREADS, List.of("pool-1", MARKUP))
            .setLong(Column.FDS_AFTER, 42));
  }

  private void begin(int day) throws IOException {
    start = FIRST_START + day * 86_400_000L;
    forkClocks.clear();
    write(session(Row.SESSION_START, start));
  }

  private void end(int status) throws IOException {
    write(session(Row.SESSION_END, start + 3_600_000).setLong(Column.EXIT_STATUS, status));
  }

  private static Row session(String type, long time) {
    return new Row()
        .setText(Column.EVENT_TYPE, type)
        .setText(Column.TEST_NODEID, Row.SESSION_NODEID)
        .setLong(Column.TIMESTAMP, time)
        .setLong(Column.CPU_COUNT, 4)
        .setLong(Column.MEM_TOTAL_BYTES, 8000 * MB)
        .setText(Column.CI_REF, MARKUP);
  }

  /** A row with no measurements, at the fork's clock. */
  private Row unmeasured(String id, String fork) {
    return new Row()
        .setText(Column.EVENT_TYPE, Row.TEST)
        .setText(Column.TEST_NODEID, id)
        .setLong(Column.TIMESTAMP, start + 2000 + Math.round(forkClocks.get(fork) * 1000))
        .setText(Column.MODULE, "shop:core")
        .setText(Column.FORK_ID, fork)
        .setText(Column.OUTCOME, "crashed");
  }

  private Row test(String id, String fork, double seconds) {
    forkClocks.merge(fork, seconds, Double::sum);
    return unmeasured(id, fork)
        .setText(Column.OUTCOME, "passed")
        .setDouble(Column.DURATION_S, seconds)
        .setDouble(Column.THREAD_CPU_S, seconds / 2)
        .setDouble(Column.PROCESS_CPU_S, seconds)
        .setDouble(Column.GC_TIME_S, 0)
        .setDouble(Column.CPU_AFTER, 20)
        .setLong(Column.ALLOC_BYTES, MB)
        .setLong(Column.HEAP_LIVE_BYTES, 20 * MB)
        .setLong(Column.RSS_AFTER, 150 * MB)
        .setLong(Column.MEM_AVAILABLE_BEFORE, 6000 * MB)
        .setLong(Column.MEM_AVAILABLE_AFTER, 6000 * MB)
        .setLong(Column.DISK_FREE_BEFORE, 50_000 * MB)
        .setLong(Column.DISK_FREE_AFTER, 50_000 * MB)
        .setLong(Column.IO_READ_BYTES, 0)
        .setLong(Column.IO_WRITE_BYTES, 0)
        .setLong(Column.FDS_BEFORE, 30)
        .setLong(Column.FDS_AFTER, 30)
        .setTexts(Column.LEAKED_THREADS, List.of());
  }

  private void write(Row row) throws IOException {
    row.setText(Column.SESSION_ID, "session " + start);
    byte[] line = encoder.encode(row);
    out.write(asPytest ? withOriginalColumns(line) : line);
  }

  private static byte[] withOriginalColumns(byte[] line) throws IOException {
    ObjectNode row = (ObjectNode) JSON.readTree(line);
    for (Column column : Column.values()) {
      if (!column.isOriginal()) {
        row.remove(column.key());
      }
    }
    return (row + "\n").getBytes(UTF_8);
  }
}
