package dev.resourcemon.it.bench;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import dev.resourcemon.internal.heap.HeapDump;
import dev.resourcemon.internal.heap.Holder;
import dev.resourcemon.internal.io.Folders;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Reads a real dump of 30 million objects in a cold JVM with a 32 MB heap. The keys are random and
 * each order refers to a random other, so the walk finds little in the CPU's caches.
 */
public final class HeapDumpBenchmark {
  /** Five objects each: the map's node, the key, the order, its note and the note's array. */
  private static final int ORDERS = 6_000_000;

  private static final Map<Long, Order> ALL = new HashMap<>();

  @SuppressWarnings("UnusedVariable") // The fields are there to be dumped.
  private static final class Order {
    String note = "";
    Order related = this;
  }

  private HeapDumpBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      Path folder = Files.createTempDirectory("heap-dump");
      try {
        run("-Xmx3g", "write", folder);
        run("-Xmx32m", "read", folder);
      } finally {
        Folders.delete(folder);
      }
    } else if (arguments[0].equals("write")) {
      write(Path.of(arguments[1], "orders.hprof"));
    } else {
      read(Path.of(arguments[1], "orders.hprof"), Path.of(arguments[1]));
    }
  }

  private static void run(String heap, String step, Path folder)
      throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                HeapDumpBenchmark.class.getName(),
                step,
                folder.toString())
            .inheritIO()
            .start();
    if (child.waitFor() != 0) {
      throw new IllegalStateException("could not " + step + " the dump");
    }
  }

  private static void write(Path file) throws IOException {
    Random random = new Random(1);
    Order[] orders = new Order[ORDERS];
    for (int i = 0; i < ORDERS; i++) {
      orders[i] = new Order();
      orders[i].note = "x".repeat(150 + random.nextInt(20));
      ALL.put(random.nextLong(), orders[i]);
    }
    for (Order order : orders) {
      order.related = orders[random.nextInt(ORDERS)];
    }
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .dumpHeap(file.toString(), true);
  }

  private static void read(Path file, Path folder) throws IOException {
    long start = System.nanoTime();
    try (HeapDump dump = new HeapDump(file, folder)) {
      Holder holder = dump.holdings().largest;
      if (!holder.chain.startsWith("HeapDumpBenchmark.ALL")) {
        throw new IllegalStateException("the wrong holder: " + holder.chain);
      }
    }
    System.out.printf(
        "| A heap dump of %.1f GB and 30 million objects, 32 MB heap | under 60 s | %.0f s, with %.0f s of CPU |%n",
        Files.size(file) / 1e9,
        (System.nanoTime() - start) / 1e9,
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9);
  }
}
