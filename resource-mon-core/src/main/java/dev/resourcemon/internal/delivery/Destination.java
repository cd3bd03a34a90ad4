package dev.resourcemon.internal.delivery;

import java.util.function.Consumer;

/**
 * A place that takes rows. It warns once of each reason for which it does not, and leaves those
 * rows to its caller. No method throws, and one thread calls it at a time.
 */
public interface Destination extends AutoCloseable {
  /**
   * Takes a batch. The receipt gets the rows that did not arrive, usually none. It is called once,
   * on the caller's thread, by the end of the next {@link #flush}.
   */
  void send(Batch batch, Consumer<Batch> receipt);

  /** Waits until each batch so far has had its receipt. */
  void flush();

  /** Such as "wrote 3 rows to out.ndjson". */
  String describe(long rows);

  /** Flushes, and lets go of threads, files and connections. */
  @Override
  void close();
}
