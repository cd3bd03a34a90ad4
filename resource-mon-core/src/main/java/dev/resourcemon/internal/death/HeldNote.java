package dev.resourcemon.internal.death;

import dev.resourcemon.internal.heap.Holder;
import dev.resourcemon.internal.heap.Holdings;
import dev.resourcemon.internal.heap.KnownHolder;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.spool.ForkId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a heap dump showed. It is stored beside the spool as {@code <fork>.held}, so that whoever
 * reads the spool when the dump is gone comes to the same rows. The keys stay.
 */
public final class HeldNote {
  /** The sequence number of the test on whose row it goes. */
  public final long test;

  /** How many of the fork's classes had ended by then. */
  public final int classesEnded;

  /** All that outlasted the running tests. */
  public final long heapBytes;

  public final String chain;
  public final long heldBytes;
  public final @Nullable String known;
  public final boolean isPluggedIn;

  private HeldNote(Properties stored) {
    test = Long.parseLong(stored.getProperty("test", ""));
    classesEnded = Integer.parseInt(stored.getProperty("classesEnded", ""));
    heapBytes = Long.parseLong(stored.getProperty("heapBytes", ""));
    chain = stored.getProperty("chain", "");
    heldBytes = Long.parseLong(stored.getProperty("heldBytes", ""));
    known = stored.getProperty("known");
    isPluggedIn = Boolean.parseBoolean(stored.getProperty("pluggedIn"));
  }

  /** Null if no dump was read. */
  public static @Nullable HeldNote load(Path folder, ForkId fork) {
    try {
      Properties stored = Folders.load(file(folder, fork));
      return stored.isEmpty() ? null : new HeldNote(stored);
    } catch (IOException | NumberFormatException garbled) {
      return null;
    }
  }

  static void store(Path folder, ForkId fork, long test, int classesEnded, Holdings holdings)
      throws IOException {
    Holder holder = holdings.largest;
    KnownHolder known = holder.known;
    Properties stored = new Properties();
    stored.setProperty("test", Long.toString(test));
    stored.setProperty("classesEnded", Integer.toString(classesEnded));
    stored.setProperty("heapBytes", Long.toString(holdings.bytes));
    stored.setProperty("chain", holder.chain);
    stored.setProperty("heldBytes", Long.toString(holder.bytes));
    stored.setProperty("pluggedIn", Boolean.toString(holder.isPluggedIn));
    if (known != null) {
      stored.setProperty("known", known.word());
    }
    Folders.store(file(folder, fork), stored);
  }

  private static Path file(Path folder, ForkId fork) {
    return folder.resolve(fork.text + ".held");
  }
}
