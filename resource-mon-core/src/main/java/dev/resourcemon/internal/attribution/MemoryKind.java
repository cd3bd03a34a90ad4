package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.CheckpointValue;

/** A memory that a collection clears of garbage, and what checkpoints say of it. */
enum MemoryKind {
  HEAP(CheckpointValue.HEAP_USED) {
    @Override
    boolean isIn(Checkpoint reading) {
      return super.isIn(reading) && reading.get(CheckpointValue.ALLOCATED) >= 0;
    }

    /** The heap in use also counts the empty part of each thread's buffer. */
    @Override
    long measured(Checkpoint reading) {
      long collected = reading.get(CheckpointValue.COLLECTED_HEAP);
      return collected < 0 ? inUse(reading) : collected;
    }

    @Override
    long slack(Checkpoint reading) {
      return Math.max(0, reading.get(CheckpointValue.COLLECTED_SLACK));
    }

    @Override
    long leftBetween(Checkpoint from, Checkpoint to) {
      long left = to.get(CheckpointValue.COLLECTED_HEAP);
      return differ(CheckpointValue.COLLECTIONS, from, to) && left >= 0 ? left : UNBOUNDED;
    }

    @Override
    long allocated(Checkpoint from, Checkpoint to) {
      return Math.max(0, to.get(CheckpointValue.ALLOCATED) - from.get(CheckpointValue.ALLOCATED));
    }

    /** G1 gives a large array whole regions, which can be twice its size. */
    @Override
    long mostRise(Checkpoint from, Checkpoint to) {
      long allocated = allocated(from, to);
      if (differ(CheckpointValue.COLLECTIONS, from, to)) {
        return 2 * allocated;
      }
      return Math.min(2 * allocated, Math.max(allocated, inUse(to) - inUse(from)));
    }
  },

  METASPACE(CheckpointValue.METASPACE) {
    @Override
    long mostRise(Checkpoint from, Checkpoint to) {
      return differ(CheckpointValue.CLASSES_UNLOADED, from, to)
          ? UNBOUNDED
          : Math.max(0, inUse(to) - inUse(from));
    }
  },

  /** Buffers are freed at any time, so their level does not say how many were made. */
  DIRECT(CheckpointValue.DIRECT_BUFFERS);

  /** Far more than any memory, and safe to add to. */
  static final long UNBOUNDED = Long.MAX_VALUE / 4;

  private final CheckpointValue level;

  MemoryKind(CheckpointValue level) {
    this.level = level;
  }

  boolean isIn(Checkpoint reading) {
    return inUse(reading) >= 0;
  }

  /** Garbage included. */
  long inUse(Checkpoint reading) {
    return reading.get(level);
  }

  /** After a collection of our own. */
  long measured(Checkpoint reading) {
    return inUse(reading);
  }

  /** How much of that can still be garbage. */
  long slack(Checkpoint reading) {
    return 0;
  }

  /** What some collection between two neighbouring checkpoints left. */
  long leftBetween(Checkpoint from, Checkpoint to) {
    return UNBOUNDED;
  }

  long allocated(Checkpoint from, Checkpoint to) {
    return UNBOUNDED;
  }

  /** Of what is live, between two neighbouring checkpoints. */
  long mostRise(Checkpoint from, Checkpoint to) {
    return UNBOUNDED;
  }

  static boolean differ(CheckpointValue value, Checkpoint from, Checkpoint to) {
    return from.get(value) != to.get(value);
  }
}
