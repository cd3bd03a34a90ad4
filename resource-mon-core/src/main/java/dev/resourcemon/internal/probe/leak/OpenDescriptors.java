package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.os.Descriptors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is open at the edge of a class, and what has changed since the edge before it. */
public final class OpenDescriptors {
  static final String DELETED = " (deleted)";

  final Descriptors descriptors;
  final CleanedFiles cleaner;
  private final SharedFiles shared = new SharedFiles();
  private long count = ABSENT;

  /** Targets by number. Empty where descriptors have no names. */
  Map<String, String> now = Collections.emptyMap();

  /** Those of them that are new, less the JVM's own. */
  final Map<String, String> opened = new LinkedHashMap<>();

  /**
   * How many that were open at the edge before have been closed, other than by the JDK's cleaner.
   */
  int closed;

  /** The plain files among them. */
  int closedFiles;

  /**
   * What the JDK's cleaner has closed: the numbers of earlier ones, and the targets of new ones.
   */
  final Set<String> cleanedEarlier = new HashSet<>();

  final List<String> cleanedNew = new ArrayList<>();

  public OpenDescriptors(Descriptors descriptors, CleanedFiles cleaner) {
    this.descriptors = descriptors;
    this.cleaner = cleaner;
  }

  /** Between classes, the same count is taken to stand for the same descriptors. */
  public void atClassStart(long newCount) {
    look(newCount, newCount != count || !cleaner.isEmpty());
  }

  /** A class can close as many as it leaves, so it looks whenever there is time. */
  public void atClassEnd(long newCount) {
    boolean inTime = descriptors.budget.allows(System.nanoTime());
    look(newCount, inTime || newCount != count || !cleaner.isEmpty());
    descriptors.budget.spentUntil(System.nanoTime());
  }

  public void atForkEnd() {
    look(count, true);
  }

  private void look(long newCount, boolean list) {
    opened.clear();

    closed = 0;
    closedFiles = 0;
    cleanedEarlier.clear();
    cleanedNew.clear();
    if (list) {
      Map<String, String> earlier = new HashMap<>(now);
      // They stay unknown if the listing throws.
      now = Collections.emptyMap();
      count = ABSENT;
      now = new LinkedHashMap<>(descriptors.list());
      count = newCount;
      boolean first = earlier.isEmpty();
      sortCleaned(earlier);
      sortOpen(earlier);
      if (first) {
        opened.clear();
        cleanedNew.clear();
      }
    }
  }

  /** After the listing, so that each file is in the listing, among the cleaned, or both. */
  private void sortCleaned(Map<String, String> earlier) {
    for (String[] cleaned : cleaner.take()) {
      String number = cleaned[0];
      if (isSame(earlier.get(number), cleaned[1])) {
        earlier.remove(number);
        cleanedEarlier.add(number);
      } else if (!shared.isJvms(cleaned[1])) {
        cleanedNew.add(cleaned[1]);
      }
      if (isSame(now.get(number), cleaned[1]) && !isSame(cleaned[1], cleaner.target(number))) {
        now.remove(number);
      }
    }
  }

  private void sortOpen(Map<String, String> earlier) {
    for (Map.Entry<String, String> then : earlier.entrySet()) {
      if (!isSame(then.getValue(), now.get(then.getKey()))) {
        closed++;
        closedFiles += isPlainFile(then.getValue()) ? 1 : 0;
      }
    }
    for (Map.Entry<String, String> open : now.entrySet()) {
      if (!isSame(earlier.get(open.getKey()), open.getValue()) && !shared.claim(open.getValue())) {
        opened.put(open.getKey(), open.getValue());
      }
    }
    if (opened.containsValue(SharedFiles.POLLER) && shared.havePollersJustStarted()) {

      opened.values().removeAll(Collections.singleton(SharedFiles.POLLER));
    }
  }

  boolean haveNames() {
    return !now.isEmpty();
  }

  /** Whether the descriptor that was found open on this target has been closed since. */
  boolean isClosed(long id, String target) {
    String number = Long.toString(id);
    return haveNames() && (cleanedEarlier.contains(number) || !isSame(target, now.get(number)));
  }

  /** The kernel adds a word to the name of a file that is deleted. */
  static boolean isSame(@Nullable String earlier, @Nullable String later) {
    return earlier != null
        && later != null
        && later.startsWith(earlier)
        && (later.length() == earlier.length() || later.equals(earlier + DELETED));
  }

  static boolean isPlainFile(String target) {
    return target.startsWith("/")
        && !target.startsWith("/proc/")
        && !target.startsWith("/sys/")
        && !target.startsWith("/memfd:")
        && (!target.startsWith("/dev/") || target.startsWith("/dev/shm/"));
  }
}
