package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.fork.agent.ProfilerPatch;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files that the running class has opened to write, or has copied or moved something to. A walk
 * of the folders would also find what other programs wrote.
 */
public final class WrittenFiles implements Consumer<Path> {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static volatile @Nullable WrittenFiles instance;

  private static final int MOST_FILES = 10_000;

  /** A file's time comes from a coarser clock, and some file systems round it down. */
  private static final long SLACK_MILLIS = 2000;

  private final Map<String, Long> origins = new ConcurrentHashMap<>();
  private long sinceMillis = System.currentTimeMillis();

  WrittenFiles(ProfilerPatch patch) {
    patch.hook("sun.nio.fs.UnixFileSystemProvider", "copy", 2, WrittenFiles.class);
    patch.hook("sun.nio.fs.UnixFileSystemProvider", "move", 2, WrittenFiles.class);
  }

  @Override
  @SuppressWarnings("removal") // A test's security manager must not be asked anything by us.
  public void accept(Path target) {
    if (System.getSecurityManager() == null) {
      add(target.toAbsolutePath().toString(), Events.Origin.here());
    }
  }

  /** The first opening made the file, and later ones may only read it. */
  void add(String path, long origin) {
    if (origins.size() < MOST_FILES) {
      origins.putIfAbsent(path, origin);
    }
  }

  /** Returns the origins of those that have changed and are still there, and begins anew. */
  Map<File, Long> takeLeft() {
    Map<File, Long> left = new HashMap<>();
    for (Map.Entry<String, Long> each : origins.entrySet()) {
      File file = new File(each.getKey());
      if (file.isFile() && file.lastModified() >= sinceMillis - SLACK_MILLIS) {
        left.merge(Origins.canonical(file), each.getValue(), Math::min);
      }
    }
    origins.clear();
    sinceMillis = System.currentTimeMillis();
    return left;
  }
}
