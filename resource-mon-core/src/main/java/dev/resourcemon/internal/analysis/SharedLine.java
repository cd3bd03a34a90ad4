package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.NameGroups;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import java.util.List;

/** Folds all that was started once into one line, which blames no test. */
final class SharedLine {
  private final NameGroups names = new NameGroups();
  private long threads;
  private long descriptors;
  private long namedDescriptors;

  /** Takes a class's last row. */
  void add(Row row, IgnoreRules ignored) {
    List<String> sharedThreads = LeakKind.of(Finding.THREADS).shared(row, ignored);
    threads += sharedThreads.size();
    names.addAll(sharedThreads);
    List<String> open = LeakKind.of(Finding.DESCRIPTORS).shared(row, ignored);
    descriptors += open.size();
    // "socket:[N]" would only push a name that says something off the line.
    open.removeIf(name -> name.matches("(socket|pipe|anon_inode):.*"));
    namedDescriptors += open.size();
    names.addAll(open);
  }

  /** A log file or a few connections alone are not worth a line. */
  void listIn(Listings found) {
    if (threads == 0 && namedDescriptors < Finding.DESCRIPTORS.floor()) {
      return;
    }
    String open = Formats.count(descriptors, "descriptor");
    found
        .of(Finding.SHARED)
        .add(
            Entry.ofNobody(
                (threads > 0 && descriptors > 0 ? "and " + open + ", " : "") + "started once",
                (double) (threads + descriptors),
                threads > 0 ? Formats.count(threads, "thread") : open,
                names.toString()));
  }
}
