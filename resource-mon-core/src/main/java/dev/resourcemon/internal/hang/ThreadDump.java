package dev.resourcemon.internal.hang;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.spool.TestName;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The threads and deadlocks in the output of {@code jcmd Thread.print}. */
final class ThreadDump {
  private static final Pattern HEADER = Pattern.compile("\"(.*)\" #\\d+ (.*)");
  private static final Pattern NATIVE_ID = Pattern.compile(" nid=(0x\\p{XDigit}+|\\d+)");
  private static final Pattern ELAPSED = Pattern.compile(" elapsed=(\\d+)[.,](\\d+)s");
  private static final Pattern MODULE = Pattern.compile("\\([^()/]*/");
  private static final Pattern VERSION =
      Pattern.compile("Full thread dump .* VM \\((\\d{1,3})(\\.\\d+-b)?.*");
  private static final int FIRST_WITH_VIRTUAL_THREADS = 21;
  private static final String STATE = "java.lang.Thread.State: ";
  private static final int TOP_FRAMES = 4;

  /** One Java thread. */
  static final class Entry {
    final String name;
    final boolean daemon;
    final long nativeId;

    /** Negative on Java 8, which does not tell. */
    final double ageSeconds;

    final List<String> frames = new ArrayList<>();
    String state = "";

    Entry(String name, String details) {
      this.name = name;
      daemon = details.contains("daemon ");
      Matcher id = NATIVE_ID.matcher(details);
      nativeId = id.find() ? Long.decode(id.group(1)) : ABSENT;
      Matcher age = ELAPSED.matcher(details);
      ageSeconds = age.find() ? Double.parseDouble(age.group(1) + "." + age.group(2)) : ABSENT;
    }

    /** The place of the first frame that has this text, or -1. */
    int find(String text) {
      for (int i = 0; i < frames.size(); i++) {
        if (frames.get(i).contains(text)) {
          return i;
        }
      }
      return -1;
    }

    /** The top of the stack, and below it the first frame of the class, if it has one. */
    String top(String testClass) {
      int own = testClass.isEmpty() ? -1 : find(testClass);
      int count = Math.min(frames.size(), own >= 0 && own <= TOP_FRAMES ? own + 1 : TOP_FRAMES);
      String top = String.join(" < ", frames.subList(0, count));
      return own < count ? top : top + " < ... < " + frames.get(own);
    }
  }

  private final List<Entry> threads = new ArrayList<>();
  private final Set<String> deadlocked = new LinkedHashSet<>();
  private boolean mayHaveVirtualThreads;

  ThreadDump(BufferedReader lines) throws IOException {
    Entry current = null;
    boolean inDeadlocks = false;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String text = line.trim();
      Matcher header = HEADER.matcher(line);
      Matcher version = VERSION.matcher(line);
      // Java 8 gives HotSpot's own version, as in 25.402-b06.
      if (version.matches() && version.group(2) == null) {
        mayHaveVirtualThreads = Integer.parseInt(version.group(1)) >= FIRST_WITH_VIRTUAL_THREADS;
      }
      inDeadlocks |= line.startsWith("Found one Java-level deadlock");
      if (inDeadlocks) {
        // A thread that only waits for a member of the cycle is listed too, but holds nobody up.
        int held = text.indexOf("which is held by \"");
        if (held >= 0) {
          deadlocked.add(text.substring(text.indexOf('"', held)));
        }
      } else if (header.matches()) {
        current = new Entry(header.group(1), header.group(2));
        threads.add(current);
      } else if (text.isEmpty()) {
        current = null;
      } else if (current != null && text.startsWith(STATE)) {
        current.state = text.substring(STATE.length());
      } else if (current != null && text.startsWith("at ")) {
        current.frames.add(MODULE.matcher(text.substring(3)).replaceFirst("("));
      }
    }
  }

  boolean mayHaveVirtualThreads() {
    return mayHaveVirtualThreads;
  }

  boolean isEmpty() {
    return threads.isEmpty();
  }

  /** The names of the threads in deadlocks, in quotes. */
  Set<String> deadlocked() {
    return deadlocked;
  }

  /** The thread in the test's method, else one in its class, else the main one. */
  @Nullable Entry threadOf(TestName test) {
    String method = "." + test.member().replaceFirst("[(\\[].*", "") + "(";
    Entry best = null;
    int bestScore = 0;
    for (Entry thread : threads) {
      int score = thread.name.equals("main") ? 1 : 0;
      if (thread.find(test.testClass() + method) >= 0) {
        score += 8;
      } else if (thread.find("org.junit.") >= 0 || thread.find("org.testng.") >= 0) {
        // A thread that an earlier test of the class left behind has no frame of the framework.
        score += thread.find(method) >= 0 ? 4 : 0;
        score += !test.testClass().isEmpty() && thread.find(test.testClass()) >= 0 ? 2 : 0;
      }
      if (score > bestScore) {
        best = thread;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * The threads that hold up an exit which began so long ago. A dump does not mark shutdown hooks,
   * but they are the threads that have started since.
   */
  List<Entry> holdingExit(double seconds) {
    List<Entry> hooks = new ArrayList<>();
    Entry exiting = null;
    for (Entry thread : threads) {
      if (thread.find("java.lang.Shutdown.runHooks(") >= 0) {
        exiting = thread;
      } else if (!thread.frames.isEmpty()
          && !thread.name.contains("last-ditch-daemon-shutdown")
          && thread.find("java.lang.Shutdown.") < 0
          && (thread.ageSeconds < 0 ? !thread.daemon : thread.ageSeconds <= seconds)) {
        hooks.add(thread);
      }
    }
    if (exiting == null) {
      return Collections.emptyList();
    }
    // The JDK's own work, such as deleteOnExit, runs on the thread that exits.
    boolean joins = exiting.find("ApplicationShutdownHooks.runHooks(") >= 0;
    return joins ? hooks : Collections.singletonList(exiting);
  }
}
