package dev.resourcemon.internal.spool;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs a spool's starts with their ends. It holds only the tests that are running. */
public final class SpoolReader {
  private static final Outcome[] OUTCOMES = Outcome.values();

  private static final OutOfMemory[] MEMORIES = OutOfMemory.values();

  private final RecordScanner records;

  /** A list, since a map would box and hash two keys a test, which slows a cold delivery. */
  private final List<SpooledTest> running = new ArrayList<>();

  private final Map<String, String> notes = new HashMap<>();
  private @Nullable Iterator<SpooledTest> unfinished;
  private @Nullable String javaVersion;
  private boolean begun;
  private boolean stopped;
  private boolean closed;
  private int unrecorded;
  private int classIndex = -1;
  private boolean unrecordedFailure;
  private int damagedBeforeLastRecord;

  public SpoolReader(InputStream in) throws IOException {
    records = new RecordScanner(in);
  }

  /** The tests in the order of their ends, then those that have none, then null. */
  public @Nullable SpooledTest next() throws IOException {
    if (unfinished == null) {
      for (int type = records.nextRecord(); type >= 0; type = records.nextRecord()) {
        damagedBeforeLastRecord = records.damaged();
        SpooledTest ended = apply(type);
        if (ended != null) {
          return ended;
        }
      }
      // Once writing had failed, a missing end says nothing. The writer counted those tests.
      unfinished = stopped ? Collections.emptyIterator() : running.iterator();
    }
    while (unfinished.hasNext()) {
      SpooledTest test = unfinished.next();
      if (test.damagedAtStart == damagedBeforeLastRecord) {
        test.outcome = Outcome.CRASHED;
        return test;
      }
      // Its end may have been the damaged record, so its outcome is unknown.
      if (!test.isSetUp()) {
        return test;
      }
    }
    return null;
  }

  private @Nullable SpooledTest apply(int type) {
    begun = true;
    switch (type) {
      case SpoolFormat.STATUS:
        long state = records.number();
        stopped = (state & SpoolFormat.STATE_STOPPED) != 0;
        unrecordedFailure = (state & SpoolFormat.STATE_UNRECORDED_FAILURE) != 0;
        unrecorded = records.int32();
        return null;
      case SpoolFormat.FORK:
        javaVersion = records.text();
        return null;
      case SpoolFormat.START:
        start();
        return null;
      case SpoolFormat.END:
        return end();
      case SpoolFormat.DROP:
        take(records.number());
        return null;
      case SpoolFormat.NOTE:
        notes.put(records.text(), records.text());
        return null;
      case SpoolFormat.CHECKPOINT:
        classIndex += records.number() == 0 ? 1 : 0;
        return null;
      case SpoolFormat.CLOSE:
        closed = true;
        return null;
      default:
        return null;
    }
  }

  private @Nullable SpooledTest take(long sequence) {
    int place = placeOf(sequence);
    return place < 0 ? null : running.remove(place);
  }

  /** There is mostly one, and at most one for each thread and each damaged end. */
  private int placeOf(long sequence) {
    int place = running.size() - 1;
    while (place >= 0 && running.get(place).sequence != sequence) {
      place--;
    }
    return place;
  }

  private void start() {
    long sequence = records.number();
    long millis = records.number();
    int flags = (int) records.number();
    TestName name = records.testName();
    SpooledTest test =
        new SpooledTest(sequence, millis, flags, name, records.packedValues(), records.damaged());
    test.classIndex = classIndex;
    int replaced = placeOf(sequence);
    if (replaced < 0) {
      running.add(test);
    } else {
      running.set(replaced, test);
    }
    if (test.overlapped) {
      // For those that crash, and so have no end to say it.
      for (SpooledTest other : running) {
        other.overlapped = true;
      }
    }
  }

  private @Nullable SpooledTest end() {
    SpooledTest test = take(records.number());
    if (test == null) {
      return null;
    }
    test.millis = records.number();
    long flags = records.number();
    test.overlapped = (flags & SpoolFormat.FLAG_OVERLAPPED) != 0;
    test.outcome = OUTCOMES[(int) records.number()];
    test.values = records.values();
    int memory = (int) (flags >> SpoolFormat.OUT_OF_MEMORY_SHIFT) & 7;
    test.outOfMemory = memory == 0 ? null : MEMORIES[Math.min(memory, MEMORIES.length) - 1];
    if ((flags & SpoolFormat.FLAG_LEAKS_KNOWN) != 0) {
      List<String> names = new ArrayList<>();
      for (long left = records.number(); left > 0; left--) {
        names.add(records.text());
      }
      test.leakedThreads = names;
    }
    return test;
  }

  public @Nullable String javaVersion() {
    return javaVersion;
  }

  /** The latest such note among the records that have been read. */
  public @Nullable String note(Note note) {
    return notes.get(note.name());
  }

  /** How many stretches were skipped as torn or garbled. */
  public int damaged() {
    return records.damaged();
  }

  /** Whether the fork could not write all its records, or not even the first. */
  public boolean stoppedEarly() {
    return stopped || !begun;
  }

  /** How many tests the fork could not record. */
  public int unrecorded() {
    return unrecorded;
  }

  /** Whether one of those tests failed. */
  public boolean hasUnrecordedFailure() {
    return unrecordedFailure;
  }

  /** Whether the fork ended before its provider had returned. */
  public boolean died() {
    return !closed && !stoppedEarly();
  }
}
