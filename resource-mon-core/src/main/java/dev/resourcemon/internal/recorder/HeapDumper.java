package dev.resourcemon.internal.recorder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.resourcemon.internal.probe.jvm.Heap;
import dev.resourcemon.internal.probe.os.ProcessId;
import dev.resourcemon.internal.spool.DumpFiles;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Dumps the heap the first time that running out of it fails a test or ends the fork. */
public final class HeapDumper implements Watcher {
  /** Maven looks for this field by name in the user's own dump, since forks can share its path. */
  private static final long PROCESS = ProcessId.current();

  /** Enough to ask for a dump, and enough for ZGC to keep it apart from small objects. */
  private static final int LEAST_RESERVE_BYTES = 300_000;

  private static final int ATTEMPTS = 5;

  private final DumpFiles files;
  private @Nullable HotSpotDiagnosticMXBean jvm;
  private @Nullable File usersDump;

  /** The heap may still be full after the error, and the JDK allocates on its way to a dump. */
  private byte @Nullable [] reserve;

  public HeapDumper(File spool) {
    files = new DumpFiles(spool.getAbsoluteFile().getParentFile(), ForkId.of(spool.getName()));
    try {
      HotSpotDiagnosticMXBean bean =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      noteUsersDump(bean);
      reserve = new byte[reserveBytes(bean)];
      jvm = bean;
    } catch (Throwable unsupported) {
      // This JVM takes no dump.
    }
  }

  /** Now, since a fork with ExitOnOutOfMemoryError gets no later chance. */
  private void noteUsersDump(HotSpotDiagnosticMXBean bean) throws IOException {
    if (!Boolean.parseBoolean(bean.getVMOption("HeapDumpOnOutOfMemoryError").getValue())
        || compresses(bean)) {
      return;
    }
    String chosen = bean.getVMOption("HeapDumpPath").getValue();
    // Java 25 began to put the process's id in the place of %p.
    boolean expands = System.getProperty("java.specification.version", "").matches("2[5-9]|[3-9].");
    File file = new File(expands ? chosen.replace("%p", "" + PROCESS) : chosen).getAbsoluteFile();
    if (file.isDirectory()) {
      file = new File(file, "java_pid" + PROCESS + ".hprof");
    }
    try (OutputStream out = new FileOutputStream(files.usersPath)) {
      out.write(file.getPath().getBytes(UTF_8));
    }
    usersDump = file;
  }

  private static boolean compresses(HotSpotDiagnosticMXBean bean) {
    try {
      return !bean.getVMOption("HeapDumpGzipLevel").getValue().equals("0");
    } catch (IllegalArgumentException beforeJava17) {
      return false;
    }
  }

  /** G1 allocates only in a free region, and gives one to an array of over half its size. */
  private static int reserveBytes(HotSpotDiagnosticMXBean bean) {
    long region = Long.parseLong(bean.getVMOption("G1HeapRegionSize").getValue());
    return (int) Math.max(LEAST_RESERVE_BYTES, region / 2);
  }

  @Override
  public void classStarted() {
    forgetOldDump();
  }

  @Override
  public void testStarting(long test) {
    forgetOldDump();
  }

  @Override
  public void testEnded(long test, @Nullable Throwable failure) {
    dumpAfter(failure);
  }

  @Override
  public void forkEnding(@Nullable Throwable failure) {
    dumpAfter(failure);
  }

  private void dumpAfter(@Nullable Throwable failure) {
    HotSpotDiagnosticMXBean bean = jvm;
    if (bean == null || reserve == null || OutOfMemory.in(failure) != OutOfMemory.HEAP) {
      return;
    }
    jvm = null;
    int lent = reserve.length;
    reserve = null;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        dump(bean);
        break;
      } catch (OutOfMemoryError again) {
        // The parallel collector refuses an allocation now and then when collections win little.
      }
    }
    // Later tests must not fare better with us than without.
    reserve = new byte[lent];
  }

  private void dump(HotSpotDiagnosticMXBean bean) {
    if (isWatched()) {
      return;
    }
    try {
      files.ranOut.createNewFile();
      if (!hasUsersDump() && hasRoom()) {
        // The JVM lets only the owner read the file, and replaces none.
        bean.dumpHeap(files.dump.getPath(), true);
      }
    } catch (IOException unwritable) {
      // Maven finds no dump, or a part of one, and says so.
    }
  }

  /** A test's security manager must not be asked anything by us. */
  @SuppressWarnings("removal")
  private static boolean isWatched() {
    return System.getSecurityManager() != null;
  }

  /** The JVM dumps only at the first error, which a test may catch, and replaces no file. */
  private void forgetOldDump() {
    if (!isWatched() && hasUsersDump()) {
      usersDump = null;
    }
  }

  private boolean hasUsersDump() {
    return usersDump != null && usersDump.exists();
  }

  private boolean hasRoom() {
    return DumpFiles.allows(Heap.used(), files.folder.getUsableSpace());
  }
}
