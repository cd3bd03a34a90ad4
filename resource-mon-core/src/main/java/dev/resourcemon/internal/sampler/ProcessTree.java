package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** The living processes of one {@link Child}. One that loses its parent stays a member. */
final class ProcessTree {
  final Child child = new Child();
  final int slot;

  /** A parent comes before its children, so one that is reaped meanwhile is not counted twice. */
  private final List<ProcessFiles> members = new ArrayList<>();

  /** A container's first process may never reap them. */
  private final Set<Long> zombies = new HashSet<>();

  private final ProcessFiles root;
  private long lossMillis;

  ProcessTree(ProcessFiles root, long startMillis, int slot) {
    this.root = root;
    this.slot = slot;
    members.add(root);
    child.startMillis = startMillis;
    child.program = root.isCopy ? "" : root.program();
  }

  boolean has(long process) {
    for (ProcessFiles member : members) {
      if (member.id == process) {
        return true;
      }
    }
    return false;
  }

  void add(ProcessFiles process) {
    members.add(process);
  }

  /** Whether a member has ended since that time, as one does that leaves a daemon behind. */
  boolean hasLostAMemberSince(long millis) {
    for (ProcessFiles member : members) {
      if (!zombies.contains(member.id) && (!member.refresh() || member.isZombie)) {
        return true;
      }
    }
    return lossMillis >= millis;
  }

  int size() {
    return members.size();
  }

  /**
   * Returns the CPU time that the first process was last seen with, if it has gone since the last
   * call. Otherwise the result is negative.
   */
  long refresh(long now) {
    long cpu = 0;
    long resident = 0;
    long largest = -1;
    long rootCpu = ABSENT;
    for (Iterator<ProcessFiles> each = members.iterator(); each.hasNext(); ) {
      ProcessFiles member = each.next();
      boolean exists = member.refresh();
      if ((!exists || member.isZombie) && zombies.add(member.id)) {
        lossMillis = System.currentTimeMillis();
      }
      if (!exists) {
        zombies.remove(member.id);
        // Its descendants that were seen and are gone too have been reaped into its time.
        rootCpu = member.id == root.id && !root.isDaemon ? child.cpuMillis : rootCpu;
        member.close();
        each.remove();
        continue;
      }
      cpu += member.ownCpuMillis + member.reapedCpuMillis;
      // Between vfork and exec, a process shows its parent's memory as its own.
      boolean borrowed =
          member.isCopy && !member.isDaemon && (member.id == root.id || member.ownCpuMillis == 0);
      long own = member.isZombie || borrowed ? ABSENT : member.resident();
      resident += Math.max(0, own);
      if (own > largest) {
        largest = own;
        child.program = member.program();
      }
    }
    child.cpuMillis = Math.max(child.cpuMillis, cpu);
    if (largest >= 0) {
      child.lastSeenMillis = now;
      child.resident = resident;
      child.peak = Math.max(child.peak, resident);
    }
    return rootCpu;
  }

  void close() {
    for (ProcessFiles member : members) {
      member.close();
    }
  }
}
