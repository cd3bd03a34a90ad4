package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and follows the descendants of one fork. */
public final class ChildProcesses {
  /** A process that ends this soon after its class had been told to, and is no leak. */
  public static final long GRACE_MILLIS = 500;

  private static final int MOST_CHILDREN = 100_000;

  /** Each takes two of Maven's descriptors. */
  private static final int MOST_FOLLOWED = 200;

  private final ProcessTable table;
  private final ProcessFiles fork;
  private final Daemons daemons;
  private final File path;
  private final boolean checksParent;
  private final List<ProcessTree> trees = new ArrayList<>();
  private final List<ProcessTree> justEnded = new ArrayList<>();
  private @Nullable RandomAccessFile file;
  private NewProcessIds newIds;
  private long reapedCpu = ABSENT;

  private int count;
  private boolean complete = true;

  ChildProcesses(ProcessTable table, ProcessFiles fork, File path, SamplerSettings settings) {
    this.table = table;
    this.fork = fork;
    this.path = path;
    checksParent = settings.checksParent;
    daemons = new Daemons(table.proc, fork, settings.build);
    newIds = new NewProcessIds(table, fork.id);
  }

  /** False once a child could not be followed or stored. */
  boolean isComplete() {
    return complete;
  }

  boolean isEmpty() {
    return trees.isEmpty();
  }

  /** Takes up the children that the fork named as it exited, which have another parent by now. */
  void adopt(List<Long> ids, long exitMillis) {
    for (long id : ids) {
      ProcessFiles process = new ProcessFiles(table.proc, id);
      boolean same = process.refresh() && table.millisOf(process.startTicks) <= exitMillis;
      if (!same || treeOf(id) != null || !plant(process)) {
        process.close();
      }
    }
    // What they have started was passed over while their own descent was not known.
    if (!trees.isEmpty()) {
      newIds = new NewProcessIds(table, fork.id);
    }
  }

  /** Returns the CPU time of the children that have come and gone unseen, in milliseconds. */
  long tick(long now, boolean forkLives) {
    daemons.note(now);
    for (long id : newIds.next()) {
      examine(id, forkLives);
    }
    Child ended = null;
    int endings = 0;
    long seenCpu = 0;
    for (ProcessTree tree : trees) {
      long cpu = tree.refresh(now);
      if (cpu >= 0) {
        seenCpu += cpu;
        ended = tree.child;
        endings++;
      }
    }
    long brief = forkLives ? settle(ended, endings, seenCpu) : 0;
    notePeaks(now);
    justEnded.clear();
    for (Iterator<ProcessTree> each = trees.iterator(); each.hasNext(); ) {
      ProcessTree tree = each.next();
      store(tree);
      if (tree.size() == 0) {
        each.remove();
        justEnded.add(tree);
      }
    }
    return brief;
  }

  /**
   * The kernel adds a child's whole time to the fork's when the fork waits for it. What is more
   * than was seen is the last moments of the children that have ended, and goes to the latest of
   * them, or else is of children never seen.
   */
  private long settle(@Nullable Child ended, int endings, long seenCpu) {
    // Once more, so that a child that was found gone is in the sum.
    if (endings > 0 && !fork.refresh()) {
      return 0;
    }
    long more = reapedCpu < 0 ? 0 : Math.max(0, fork.reapedCpuMillis - reapedCpu - seenCpu);
    reapedCpu = fork.reapedCpuMillis;
    if (ended != null) {
      ended.cpuMillis += more;
    }
    return endings > 0 || checksParent ? 0 : more;
  }

  private void notePeaks(long now) {
    long together = 0;
    long latest = 0;
    for (int i = trees.size() - 1; i >= 0; i--) {
      Child child = trees.get(i).child;
      if (child.lastSeenMillis == now) {
        together += child.resident;
        latest = Math.max(latest, child.startMillis);
        if (together > child.peakWithLater) {
          child.peakWithLater = together;
          child.laterStartMillis = latest;
        }
      }
    }
  }

  private void examine(long id, boolean forkLives) {
    if (id == fork.id || !new File(table.proc, Long.toString(id)).exists() || treeOf(id) != null) {
      return;
    }
    ProcessFiles process = new ProcessFiles(table.proc, id);
    boolean kept = false;
    if (process.refresh() && !process.isThread) {
      ProcessTree tree = treeOf(process.parent);
      if (tree != null && hasRoom()) {
        tree.add(process);
        kept = true;
      } else if (forkLives && process.parent == fork.id) {
        kept = plant(process);
      } else if (tree == null && !process.isZombie && forkLives) {
        kept = takeDaemon(process);
      }
    }
    if (!kept) {
      process.close();
    }
  }

  /** It is taken up only if this fork, or a process of it, and no other can have started it. */
  private boolean takeDaemon(ProcessFiles process) {
    long start = table.millisOf(process.startTicks);
    long origin = Long.MAX_VALUE;
    for (List<ProcessTree> some : Arrays.asList(trees, justEnded)) {
      for (ProcessTree tree : some) {
        if (tree.hasLostAMemberSince(start)) {
          origin = Math.min(origin, tree.child.earliestMillis());
        }
      }
    }
    // Surefire's own ps would pass for the daemon's parent.
    boolean explained =
        origin < Long.MAX_VALUE || (!checksParent && daemons.forkReapedSince(start));
    if (!explained || daemons.anotherForkReapedSince(start) || !daemons.isOfThisBuild(process)) {
      return false;
    }
    process.isDaemon = true;
    if (!plant(process)) {
      return false;
    }
    Child daemon = trees.get(trees.size() - 1).child;
    daemon.originMillis = Math.min(origin, daemon.startMillis);
    return true;
  }

  private boolean plant(ProcessFiles process) {
    if ((checksParent && process.isParentCheck()) || !hasRoom()) {
      return false;
    }
    trees.add(new ProcessTree(process, table.millisOf(process.startTicks), count++));
    return true;
  }

  private boolean hasRoom() {
    int followed = 0;
    for (ProcessTree tree : trees) {
      followed += tree.size();
    }
    boolean room = followed < MOST_FOLLOWED && count < MOST_CHILDREN;
    complete &= room;
    return room;
  }

  private @Nullable ProcessTree treeOf(long process) {
    for (ProcessTree tree : trees) {
      if (tree.has(process)) {
        return tree;
      }
    }
    return null;
  }

  private void store(ProcessTree tree) {
    try {
      if (file == null) {
        file = new RandomAccessFile(path, "rw");
      }
      file.seek((long) tree.slot * Child.BYTES);
      file.write(tree.child.toBytes());
    } catch (IOException full) {
      complete = false;
    }
  }

  void close() {
    for (ProcessTree tree : trees) {
      tree.close();
    }
    daemons.close();
    Closing.quietly(file);
  }
}
