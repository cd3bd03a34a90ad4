package dev.resourcemon.internal.spool;

/** The moments at which a fork writes a checkpoint. The order is part of the spool format. */
public enum Moment {
  CLASS_START,
  CLASS_END,
  /** The provider threw in this class, so its tear-down may not have run. */
  CLASS_CUT_SHORT,
  /** A test has ended in which there was a collection, or one of our own is about to be made. */
  COLLECTION,
  /** After the last class, and after our own collection if there was one. */
  FORK_END,
  /** We have collected the whole heap, and no test code has run since the checkpoint before. */
  MEASURED
}
