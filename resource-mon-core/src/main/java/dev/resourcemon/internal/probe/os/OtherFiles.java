package dev.resourcemon.internal.probe.os;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that the JVM, JaCoCo, Surefire and this plugin write while tests run. */
public final class OtherFiles {
  /** The settings that name Maven's folders. */
  public static final String OWN_FOLDER = "ownFolder";

  public static final String REPORTS_FOLDER = "reportsFolder";
  public static final String MAVEN_TEMP_FOLDER = "mavenTempFolder";

  private static final long LEAST_BYTES = 100_000;
  private static final String DUMPS = "java_pid\\d+\\.hprof.*|hs_err_pid\\d+\\.log";
  private static final Pattern NAMED_BY_OPTION =
      Pattern.compile("-XX:(?:HeapDumpPath|ErrorFile)=(.+)|-javaagent:.*[=,]destfile=([^,]+).*");

  /** One file, as it is now. */
  public static final class Found {
    public final long bytes;
    public final long modifiedMillis;

    /** The size of its volume, which is all that Java can tell a volume by. */
    public final long volumeBytes;

    /** False for what Maven's JVM writes. */
    public final boolean byFork;

    Found(long bytes, long modifiedMillis, long volumeBytes, boolean byFork) {
      this.bytes = bytes;
      this.modifiedMillis = modifiedMillis;
      this.volumeBytes = volumeBytes;
      this.byFork = byFork;
    }
  }

  private final long sinceMillis;
  private final List<Found> found = new ArrayList<>();
  private final Set<File> seen = new HashSet<>();

  private OtherFiles(long sinceMillis) {
    this.sinceMillis = sinceMillis;
  }

  public static List<Found> changedSince(long millis, Properties settings) {
    return changedSince(millis, settings, ManagementFactory.getRuntimeMXBean().getInputArguments());
  }

  static List<Found> changedSince(long millis, Properties settings, List<String> jvmOptions) {
    OtherFiles files = new OtherFiles(millis);
    files.addMatching(new File("."), DUMPS + "|jacoco\\.exec", true);
    for (String option : jvmOptions) {
      Matcher named = NAMED_BY_OPTION.matcher(option);
      if (named.matches()) {
        String path = named.group(named.group(1) == null ? 2 : 1);
        File place = new File(path.replace("%p", Long.toString(ProcessId.current())));
        if (place.isDirectory()) {
          files.addMatching(place, DUMPS, true);
        } else {
          files.add(place, true);
        }
      }
    }
    // Flight Recorder names its folder for the time and the process.
    files.addMatching(
        new File(System.getProperty("java.io.tmpdir", ".")), "\\d{4}(_\\d\\d){5}_\\d+", true);
    files.addMatching(folder(settings, OWN_FOLDER), ".*", true);
    files.addMatching(folder(settings, REPORTS_FOLDER), ".*", false);
    // Surefire keeps what a class prints there until it has written the class's report.
    files.addMatching(
        folder(settings, MAVEN_TEMP_FOLDER),
        "surefire-.*|std(out|err).*deferred|resource-mon.*\\.part",
        false);
    return files.found;
  }

  private static @Nullable File folder(Properties settings, String key) {
    String path = settings.getProperty(key);
    return path == null ? null : new File(path);
  }

  private void addMatching(@Nullable File folder, String names, boolean byFork) {
    String[] all = folder == null ? null : folder.list();
    Pattern pattern = Pattern.compile(names);
    for (int i = 0; all != null && i < all.length; i++) {
      // These two grow by little, and their whole size would hide what a class has left.
      boolean isLog = all[i].endsWith(".spool") || all[i].endsWith(".samples");
      if (!isLog && pattern.matcher(all[i]).matches()) {
        add(new File(folder, all[i]), byFork);
      }
    }
  }

  private void add(File file, boolean byFork) {
    try {
      BasicFileAttributes about =
          Files.readAttributes(file.toPath(), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      long modified = about.lastModifiedTime().toMillis();
      if (about.isDirectory()) {
        addMatching(file, ".*", byFork);
      } else if (about.size() >= LEAST_BYTES
          && modified >= sinceMillis
          && seen.add(file.getCanonicalFile())) {
        found.add(new Found(about.size(), modified, file.getTotalSpace(), byFork));
      }
    } catch (IOException gone) {
      // It takes no room.
    }
  }
}
