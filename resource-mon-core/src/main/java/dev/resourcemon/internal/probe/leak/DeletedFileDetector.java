package dev.resourcemon.internal.probe.leak;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.spool.Leak;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the files that a class has left open and that were deleted, which Windows would refuse. */
public final class DeletedFileDetector implements Detector {
  private final OpenDescriptors open;
  private final LeakNotes notes;

  public DeletedFileDetector(OpenDescriptors open, LeakNotes notes) {
    this.open = open;
    this.notes = notes;
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return open.haveNames() ? Leak.Kind.DELETED_FILE : null;
  }

  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    for (Map.Entry<String, String> each : open.opened.entrySet()) {
      add(each.getValue(), Long.parseLong(each.getKey()), leaks);
    }
    // It was no less open when it was deleted, if a collection has closed it since.
    for (String target : open.cleanedNew) {
      add(target, ABSENT, leaks);
    }
  }

  private void add(String target, long number, List<Leak> leaks) {
    if (target.endsWith(OpenDescriptors.DELETED) && OpenDescriptors.isPlainFile(target)) {
      leaks.add(notes.found(Leak.Kind.DELETED_FILE, target, Leak.NO_TEST, number));
    }
  }
}
