package dev.resourcemon.internal.sampler;

import dev.resourcemon.internal.hang.HangSettings;
import dev.resourcemon.internal.probe.os.Disk;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** What the sampler must know of one Surefire execution. */
public final class SamplerSettings {
  /** Surefire's limit on a fork's time; 0 if there is none. */
  public long timeoutSeconds;

  /** Whether Surefire's booter runs {@code ps} to see if Maven lives. */
  public boolean checksParent;

  public boolean exitsOnOutOfMemory;

  /** The value of {@code -XX:ErrorFile}. */
  public @Nullable String errorFile;

  public BuildWatch build = new BuildWatch(new MemoryListener() {});

  final Disk disk;
  final File workingDirectory;
  final File reports;
  final HangSettings hangs;

  /** Where {@code proc} and {@code sys} are. */
  File root = new File("/");

  public SamplerSettings(File disk, File workingDirectory, File reports, HangSettings hangs) {
    this.disk = new Disk(disk);
    this.workingDirectory = workingDirectory;
    this.reports = reports;
    this.hangs = hangs;
  }
}
