package dev.resourcemon.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The process ids that have been given out since the last look, which are usually none. The kernel
 * lists a process's children only by thread, so this is the cheaper way to find them.
 */
final class NewProcessIds {
  /** Beyond so many new ids, listing the processes costs less than trying each id. */
  private static final int MOST_TRIES = 48;

  /** An id is given out a moment before its process shows, so the last few are tried again. */
  private static final int RETRIES = 4;

  private final ProcessTable table;
  private Set<String> listed = Collections.emptySet();
  private long examined;
  private boolean retry;

  NewProcessIds(ProcessTable table, long after) {
    this.table = table;
    examined = after;
  }

  /** Some may be those of threads, or of processes that have ended. */
  List<Long> next() {
    long latest = table.latestProcessId();
    List<Long> ids = new ArrayList<>();
    if (latest == examined && !retry) {
      return ids;
    }
    long from = Math.max(0, examined - (retry ? RETRIES : 0));
    if (latest > 0 && latest >= from && latest - from <= MOST_TRIES) {
      for (long id = from + 1; id <= latest; id++) {
        ids.add(id);
      }
    } else {
      addListed(from, latest, ids);
    }
    retry = latest != examined;
    examined = latest;
    return ids;
  }

  /** Ids start again from the bottom when they run out. */
  private void addListed(long from, long latest, List<Long> ids) {
    String[] names = table.proc.list();
    for (int i = 0; names != null && i < names.length; i++) {
      long id = Character.isDigit(names[i].charAt(0)) ? Long.parseLong(names[i]) : 0;
      boolean isNew =
          latest <= 0
              ? !listed.contains(names[i])
              : latest >= from ? id > from && id <= latest : id > from || id <= latest;
      if (id > 0 && isNew) {
        ids.add(id);
      }
    }
    if (latest <= 0 && names != null) {
      listed = new HashSet<>(Arrays.asList(names));
    }
  }
}
