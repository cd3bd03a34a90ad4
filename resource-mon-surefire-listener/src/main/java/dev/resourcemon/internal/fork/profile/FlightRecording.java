package dev.resourcemon.internal.fork.profile;

import java.io.File;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;

/** The fork's recording: which events it has, and how it gets to a file. */
final class FlightRecording {
  private static final String OLD_OBJECTS = "jdk.OldObjectSample";
  private static final String THREAD_START = "jdk.ThreadStart";
  private static final String[] SAMPLES = {"jdk.ExecutionSample", "jdk.NativeMethodSample"};
  private static final String[] WAITS = {
    "jdk.ThreadSleep",
    "jdk.ThreadPark",
    "jdk.JavaMonitorEnter",
    "jdk.JavaMonitorWait",
    "jdk.SocketRead",
    "jdk.SocketWrite",
    "jdk.FileRead",
    "jdk.FileWrite",
    "jdk.FileForce"
  };

  /**
   * Not jdk.ObjectAllocationSample: it is throttled, so that a short test may get none, and a
   * sample carries the weight of what its thread allocated in earlier tests.
   */
  private static final String[] OTHERS = {
    "jdk.ObjectAllocationInNewTLAB",
    "jdk.ObjectAllocationOutsideTLAB",
    "jdk.GCPhasePause",
    "jdk.GarbageCollection",
    THREAD_START
  };

  private final Map<String, String> settings = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();
  private final StringJoiner typeIds = new StringJoiner(",");
  private final Recording recording;
  private final Path saved;
  private final Path draft;
  private final Path atExit;

  FlightRecording(File folder, String forkId) throws IOException {
    saved = new File(folder, forkId + ".jfr").toPath();
    draft = new File(folder, forkId + ".draft.jfr").toPath();
    atExit = new File(folder, forkId + ".exit.jfr").toPath();
    recording = new Recording();
    Events.register();
    for (String event : SAMPLES) {
      enable(event);
      settings.put(event + "#period", "10 ms");
    }
    for (String event : WAITS) {
      enable(event);
      settings.put(event + "#threshold", "1 ms");
    }
    for (String event : OTHERS) {
      enable(event);
    }
    if (isGenerationalZgc()) {
      missing.add(OLD_OBJECTS + "/ZGC");
    } else {
      enable(OLD_OBJECTS);
    }
    settings.put(OLD_OBJECTS + "#cutoff", "0 ns");
    findTypes();
    recording.setName("resource-mon");
    recording.setSettings(settings);
    recording.setToDisk(true);
    recording.setMaxSize(DiskRoom.FORK_BYTES);
    // For a test that calls System.exit.
    recording.setDestination(atExit);
    recording.setDumpOnExit(true);
    recording.start();
    new Events.Start().commit();
  }

  /**
   * There a sampled object lives until the old generation is collected, so allocations stall
   * (JDK-8382740).
   */
  private static boolean isGenerationalZgc() {
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      if (collector.getName().startsWith("ZGC Minor")) {
        return true;
      }
    }
    return false;
  }

  private void enable(String event) {
    missing.add(event);
    settings.put(event + "#enabled", "true");
    settings.put(event + "#stackTrace", "true");
  }

  private void findTypes() {
    for (EventType type : FlightRecorder.getFlightRecorder().getEventTypes()) {
      String name = type.getName();
      if (missing.remove(name) || name.startsWith(Events.PREFIX)) {
        typeIds.add(Long.toString(type.getId()));
      }
      // Older JDKs report a thread's start from the new thread, without the starter's stack.
      if (name.equals(THREAD_START) && type.getField("parentThread") == null) {
        missing.add(name);
      }
    }
  }

  /** The ids of the events that we asked for. The file also gets those of other recordings. */
  String eventTypes() {
    return typeIds.toString();
  }

  String missingEvents() {
    return String.join(",", missing);
  }

  /** To find the holders of kept objects takes about as long as a collection. */
  void save(boolean findHolders) throws IOException {
    write(findHolders, false);
  }

  void finish(boolean findHolders) throws IOException {
    write(findHolders, true);
  }

  private void write(boolean findHolders, boolean last) throws IOException {
    // The file is written through a channel, which a test's pending interrupt would close.
    boolean interrupted = Thread.interrupted();
    try {
      String cutoff = findHolders ? "20 s" : "0 ns";
      if (!cutoff.equals(settings.put(OLD_OBJECTS + "#cutoff", cutoff))) {
        recording.setSettings(settings);
      }
      if (last) {
        recording.setDestination(null);
        Files.deleteIfExists(atExit);
        recording.stop();
      }
      recording.dump(draft);
      Files.move(draft, saved, StandardCopyOption.ATOMIC_MOVE);
      if (last) {
        recording.close();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
