package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.probe.os.OtherFiles;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.io.File;
import java.util.Collections;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Notes the files that changed during a class and are no test's. It must be the last watcher, since
 * another may write such a file.
 */
public final class OtherFilesWatcher implements Watcher {
  public static final String TOPIC = "other-file";

  // The places of an observation's numbers. The last three are 0 or 1.
  public static final int BYTES = 0;
  public static final int MODIFIED_MILLIS = 1;
  public static final int BY_FORK = 2;
  public static final int ON_DISK = 3;
  public static final int ON_TEMP = 4;

  /** A class that wrote less is charged nothing, so most classes need no look at the files. */
  public static final long RESOLUTION = 1_000_000;

  private final Properties settings;
  private final SystemProbe system;
  private final SpoolWriter spool;
  private final long[] io = new long[2];
  private long written;
  private long sinceMillis = System.currentTimeMillis();

  public OtherFilesWatcher(Properties settings, SystemProbe system, SpoolWriter spool) {
    this.settings = settings;
    this.system = system;
    this.spool = spool;
  }

  @Override
  public void classStarted() {
    sinceMillis = System.currentTimeMillis();
  }

  @Override
  public void classEnded() {
    long before = written;
    system.readIo(io);
    written = io[1];
    if (written - before >= RESOLUTION) {
      look();
    }
  }

  /** A class that an OutOfMemoryError has cut short has no end. */
  @Override
  public void forkEnding(@Nullable Throwable failure) {
    classEnded();
  }

  private void look() {
    long disk = ProbeSettings.from(settings).disk().refresh().total();
    long temp = new File(System.getProperty("java.io.tmpdir", ".")).getTotalSpace();
    for (OtherFiles.Found file : OtherFiles.changedSince(sinceMillis, settings)) {
      long[] numbers = {
        file.bytes,
        file.modifiedMillis,
        file.byFork ? 1 : 0,
        file.volumeBytes == disk ? 1 : 0,
        file.volumeBytes == temp ? 1 : 0
      };
      spool.observe(TOPIC, Leak.NO_TEST, numbers, Collections.<String>emptyList());
    }
  }
}
