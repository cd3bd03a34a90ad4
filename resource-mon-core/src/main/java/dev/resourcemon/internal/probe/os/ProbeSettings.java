package dev.resourcemon.internal.probe.os;

import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Which probe to use, and what it looks at. Maven decides, and hands this to the fork. */
public final class ProbeSettings {
  private final File disk;
  private final @Nullable File cgroupUsage;
  private final @Nullable File oshiFolder;

  /** With no folder of OSHI's jars, the kernel's files are read. */
  public ProbeSettings(File disk, @Nullable File cgroupUsage, @Nullable File oshiFolder) {
    this.disk = disk;
    this.cgroupUsage = cgroupUsage;
    this.oshiFolder = oshiFolder;
  }

  public static ProbeSettings from(Properties properties) {
    String cgroup = properties.getProperty("cgroupUsage");
    String oshi = properties.getProperty("oshi");
    return new ProbeSettings(
        new File(properties.getProperty("disk", ".")),
        cgroup == null ? null : new File(cgroup),
        oshi == null ? null : new File(oshi));
  }

  public void addTo(Properties properties) {
    properties.setProperty("disk", disk.getPath());
    if (cgroupUsage != null) {
      properties.setProperty("cgroupUsage", cgroupUsage.getPath());
    }
    if (oshiFolder != null) {
      properties.setProperty("oshi", oshiFolder.getPath());
    }
  }

  public boolean usesOshi() {
    return oshiFolder != null;
  }

  public SystemProbe openProbe() {
    if (oshiFolder == null) {
      return new LinuxProbe(new File("/proc"), cgroupUsage);
    }
    File[] jars = oshiFolder.listFiles();
    return new PortableProbe(
        jars == null ? Collections.emptyList() : Arrays.asList(jars), cgroupUsage);
  }

  public @Nullable File cgroupUsage() {
    return cgroupUsage;
  }

  public Disk disk() {
    return new Disk(disk);
  }
}
