package dev.resourcemon.it.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.delivery.file.FileDestination;
import dev.resourcemon.internal.delivery.undelivered.CleanBackup;
import dev.resourcemon.internal.delivery.undelivered.StoringDelivery;
import dev.resourcemon.internal.delivery.undelivered.UndeliveredStore;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.session.Execution;
import dev.resourcemon.internal.session.LazyDelivery;
import dev.resourcemon.internal.session.Session;
import dev.resourcemon.internal.session.SessionRows;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * From spool to NDJSON file, in a cold JVM with a 64 MB heap. Every number is random, which is the
 * worst case. Each figure is the median of three runs.
 */
public final class SpoolBenchmark {
  private static final Log LOG =
      new Log() {
        @Override
        public void info(String message) {}

        @Override
        public void warn(String message) {
          throw new IllegalStateException(message);
        }
      };

  private SpoolBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 0) {
      System.out.println(
          deliver(Integer.parseInt(arguments[0]), Boolean.parseBoolean(arguments[1])));
      return;
    }
    double few = median(100_000, false);
    double many = median(1_000_000, false);
    System.out.printf(
        "| Spool to file, 1,000,000 rows, 64 MB heap | at least 100,000 rows/s | %,.0f rows/s |%n",
        1e6 / many);
    System.out.printf(
        "| The same, against 100,000 rows | about 10× the time | %.1f× |%n", many / few);
    System.out.printf(
        "| 1,000,000 rows, ranked for the report too | none | %,.0f rows/s |%n",
        1e6 / median(1_000_000, true));
  }

  private static double median(int rows, boolean report) throws IOException, InterruptedException {
    double[] seconds = {
      inSmallHeap(rows, report), inSmallHeap(rows, report), inSmallHeap(rows, report)
    };
    Arrays.sort(seconds);
    return seconds[1];
  }

  private static double inSmallHeap(int rows, boolean report)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                SpoolBenchmark.class.getName(),
                Integer.toString(rows),
                Boolean.toString(report))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String seconds = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the delivery of " + rows + " rows failed");
    }
    return Double.parseDouble(seconds);
  }

  private static double deliver(int rows, boolean report) throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "spool");
    Path file = folder.resolve("out.ndjson");
    Disk disk = new Disk(folder.toFile());
    LazyDelivery delivery =
        new LazyDelivery(
            () ->
                new StoringDelivery(
                    new FileDestination(file, LOG),
                    new UndeliveredStore(folder, new CleanBackup(), () -> "", LOG),
                    LOG),
            50);
    SessionRows session =
        SessionRows.describe(
            UUID.randomUUID().toString(), 0, "3.9.16", disk, Cgroup.read(folder), name -> null);
    Session recording =
        new Session(session, delivery, report ? new SessionDigest()::accept : row -> {}, LOG);
    writeSpool(recording.addExecution(folder, "com.acme:shop", "surefire:default-test"), rows);

    long start = System.nanoTime();
    recording.end(false);
    delivery.close();
    double seconds = (System.nanoTime() - start) / 1e9;

    try (Stream<String> lines = Files.lines(file)) {
      if (lines.count() != rows + 2) {
        throw new IllegalStateException("rows are missing from " + file);
      }
    }
    Folders.delete(folder);
    return seconds;
  }

  private static void writeSpool(Execution execution, int rows) throws IOException {
    Random random = new Random(1);
    SpoolWriter spool =
        new SpoolWriter(execution.folder().resolve("4821-mxvkkecn.spool").toFile(), "17.0.15");
    long[] values = TestValue.blank();
    long millis = System.currentTimeMillis();
    for (int i = 0; i < rows; i++) {
      for (TestValue metric : TestValue.values()) {
        boolean large = !metric.name().startsWith("CPU_") && !metric.name().contains("PERCENT");
        metric.set(values, random.nextInt(large ? 1_000_000_000 : 1000));
      }
      TestValue.FDS_AFTER.set(values, TestValue.FDS_BEFORE.get(values));
      TestName name =
          new TestName(
              "com.acme.shop.Cart" + i / 100 + "Test", "adds(int)[" + i % 100 + "]", "[1] 1", i);
      spool.start(i, millis + i, name, false, false, values);
      spool.end(i, millis + i, Outcome.PASSED, null, false, values, List.of());
    }
    spool.finish();
    spool.close();
  }
}
