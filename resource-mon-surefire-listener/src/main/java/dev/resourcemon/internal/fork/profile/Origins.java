package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.fork.agent.Agent;
import dev.resourcemon.internal.fork.agent.ProfilerPatch;
import dev.resourcemon.internal.probe.Secrets;
import dev.resourcemon.internal.probe.leak.CleanedFiles;
import dev.resourcemon.internal.probe.os.OtherFiles;
import dev.resourcemon.internal.spool.Leak;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Marks the descriptors, files, buffers and virtual threads that a class has left, each with its
 * origin.
 */
final class Origins {
  private final Secrets secrets;
  private final Openings openings = new Openings();
  private final WrittenFiles files;
  private final DirectBuffers buffers;
  private final NewVirtualThreads threads;
  private final String module = folder(System.getProperty("basedir", ""));
  private final String ownFolder;

  private Origins(Secrets secrets, ProfilerPatch patch) {
    this.secrets = secrets;
    ownFolder =
        folder(Agent.get().settings().getProperty(OtherFiles.OWN_FOLDER, "target/resource-mon"));
    files = new WrittenFiles(patch);
    buffers = new DirectBuffers(patch);
    threads = new NewVirtualThreads(patch);
  }

  /**
   * Null if the JDK cannot be changed. Maven then says of each such finding that it has no line.
   */
  static @Nullable Origins install(Secrets secrets) {
    try {
      ProfilerPatch patch = new ProfilerPatch(Agent.get().instrumentation());
      Origins origins = new Origins(secrets, patch);
      NewVirtualThreads.instance = origins.threads;
      WrittenFiles.instance = origins.files;
      DirectBuffers.instance = origins.buffers;
      OpenedDescriptors.instance = new OpenedDescriptors(patch, origins.openings, origins.files);
      CleanedFiles.INSTANCE.alsoTell(origins.openings);
      patch.install();
      return origins;
    } catch (Throwable refused) {
      return null;
    }
  }

  void classEnded() {
    openings.classEnded();
  }

  void markLeftovers(List<Leak> leaks) {
    openings.takeLeft(leaks).forEach((origin, name) -> mark("descriptor", origin, name, 0));
    for (Leak leak : leaks) {
      if (leak.kind == Leak.Kind.VIRTUAL_THREAD) {
        mark(
            "thread",
            NewVirtualThreads.originOf(leak.id),
            leak.name.isEmpty() ? "unnamed" : leak.name,
            0);
      }
    }
    threads.beginAnew();
    buffers.takeLeft().forEach((origin, bytes) -> mark("buffer", origin, "", bytes));
    for (Map.Entry<File, Long> each : files.takeLeft().entrySet()) {
      String path = each.getKey().getPath();
      if (!path.startsWith(ownFolder) && !isFlightRecorders(path)) {
        mark("file", each.getValue(), path, each.getKey().length());
      }
    }
  }

  /** It names its folder for the time and the process. */
  private static boolean isFlightRecorders(String path) {
    return path.matches(".*/\\d{4}(_\\d\\d){5}_\\d+/[^/]+");
  }

  /** A path in the module starts with a dot, as it does in the rows. */
  private void mark(String kind, long origin, String name, long bytes) {
    Events.Leftover event = new Events.Leftover();
    event.kind = kind;
    event.origin = origin;
    event.name =
        secrets.mask(name.startsWith(module) ? "./" + name.substring(module.length()) : name);
    event.bytes = bytes;
    event.commit();
  }

  private static String folder(String path) {
    return canonical(new File(path)).getPath() + File.separator;
  }

  static File canonical(File file) {
    try {
      return file.getCanonicalFile();
    } catch (IOException unresolved) {
      return file;
    }
  }
}
