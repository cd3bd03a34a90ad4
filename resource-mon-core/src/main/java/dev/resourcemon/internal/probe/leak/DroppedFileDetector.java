package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.probe.Pause;
import dev.resourcemon.internal.spool.Leak;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that a class has dropped unclosed. The JDK's cleaner shows each in the end:
 * during the class, during a later one, or in a collection after the fork's last.
 */
public final class DroppedFileDetector implements Detector {
  private static final String MARKER = "/proc/version";
  private static final int MOST_MILLIS = 500;
  private static final int QUIET_MILLIS = 10;

  private final OpenDescriptors open;
  private final LeakNotes notes;
  private final List<Leak> followed = new ArrayList<>();

  public DroppedFileDetector(OpenDescriptors open, LeakNotes notes) {
    this.open = open;
    this.notes = notes;
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return open.haveNames() && open.cleaner.isHooked() ? Leak.Kind.FILE : null;
  }

  @Override
  public void classStarted(long[] checkpoint) {
    follow();
  }

  @Override
  public void follow() {
    for (int i = followed.size() - 1; i >= 0; i--) {
      Leak file = followed.get(i);
      if (open.cleanedEarlier.contains(Long.toString(file.id))) {
        notes.learn(followed.remove(i), Leak.Trait.DROPPED);
      } else if (open.isClosed(file.id, file.name)) {
        followed.remove(i);
      }
    }
  }

  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    if (kind() == null) {
      return;
    }
    for (String target : open.cleanedNew) {
      if (OpenDescriptors.isPlainFile(target)) {
        Leak file = notes.found(Leak.Kind.FILE, target, Leak.NO_TEST, ABSENT);
        leaks.add(file.with(Leak.Trait.DROPPED.bit()));
      }
    }
    for (Map.Entry<String, String> each : open.opened.entrySet()) {
      if (OpenDescriptors.isPlainFile(each.getValue())
          && followed.size() < LeakNotes.MOST_FOLLOWED) {
        long number = Long.parseLong(each.getKey());
        Leak file = notes.found(Leak.Kind.FILE, each.getValue(), Leak.NO_TEST, number);
        followed.add(file);
        leaks.add(file);
      }
    }
  }

  /** Drops a file of its own if it does, by which it can tell when the cleaner has run. */
  @SuppressWarnings({"resource", "CheckReturnValue"})
  public boolean wantsCollection() throws IOException {
    if (!followed.isEmpty()) {
      new FileInputStream(MARKER);
    }
    return !followed.isEmpty();
  }

  /** The cleaner takes files in any order, so it is done once it is quiet after the marker. */
  public void awaitCleaner() {
    boolean marked = false;
    for (int waited = 0; !followed.isEmpty() && waited < MOST_MILLIS; waited += QUIET_MILLIS) {
      Pause.millis(QUIET_MILLIS);
      if (marked && open.cleaner.isEmpty()) {
        return;
      }
      open.atForkEnd();
      follow();
      marked = !open.now.containsValue(MARKER);
    }
  }
}
