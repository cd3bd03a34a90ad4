package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.spool.Checkpoint;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;

/** Decides whose one kind of reading is. It sees the rows of one fork, in their order. */
interface Attribution {
  default void addToTest(Row row, SpooledTest test) {}

  /** After {@link #addToTest}, for the last row of a class that reached its last checkpoint. */
  default void addToClass(Row row, SpooledTest test, SpooledClass run, Checkpoint end) {}

  /** Last, for the last row of a fork that has classes. */
  default void addToFork(Row row) {}
}
