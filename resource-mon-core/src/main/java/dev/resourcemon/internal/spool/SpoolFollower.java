package dev.resourcemon.internal.spool;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows what a fork is doing, from a spool that is still growing. It reads only when it is asked
 * to, from where it left off, and holds no file open in between.
 */
public final class SpoolFollower {
  /** A test, or the set-up of a class, that has begun and not ended. */
  public static final class Running {
    public final TestName name;
    public final long sinceMillis;
    public final boolean isSetUp;

    Running(TestName name, long sinceMillis, boolean isSetUp) {
      this.name = name;
      this.sinceMillis = sinceMillis;
      this.isSetUp = isSetUp;
    }
  }

  private final File spool;
  private final Map<Long, Running> running = new LinkedHashMap<>();
  private long offset;
  private long latestMillis;
  private @Nullable TestName lastEnded;
  private boolean closed;

  public SpoolFollower(File spool, long createdMillis) {
    this.spool = spool;
    latestMillis = createdMillis;
  }

  /** False if the spool does not show what the fork does, because it cannot be read or written. */
  public boolean catchUp() {
    try (FileInputStream in = new FileInputStream(spool)) {
      RecordScanner head = new RecordScanner(in);
      if (head.nextRecord() != SpoolFormat.STATUS
          || (head.number() & SpoolFormat.STATE_STOPPED) != 0) {
        return false;
      }
      long from = offset;
      in.getChannel().position(from);
      RecordScanner records = new RecordScanner(in);
      // What follows the last whole record may be one that is being written, so it is read again.
      for (int type = records.nextRecord(); type >= 0; type = records.nextRecord()) {
        apply(type, records);
        offset = from + records.recordEnd();
      }
      return true;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private void apply(int type, RecordScanner records) {
    if (type == SpoolFormat.START) {
      long sequence = records.number();
      latestMillis = records.number();
      boolean isSetUp = (records.number() & SpoolFormat.FLAG_SET_UP) != 0;
      TestName name = records.testName();
      running.put(sequence, new Running(name, latestMillis, isSetUp));
    } else if (type == SpoolFormat.END) {
      Running ended = running.remove(records.number());
      latestMillis = records.number();
      lastEnded = ended == null ? lastEnded : ended.name;
    } else if (type == SpoolFormat.DROP) {
      running.remove(records.number());
    } else if (type == SpoolFormat.CHECKPOINT) {
      records.number();
      latestMillis = records.number();
    } else if (type == SpoolFormat.CLOSE) {
      closed = true;
    }
  }

  /** The tests that run. Only if none does, the set-ups, since one may be waiting for a worker. */
  public List<Running> running() {
    List<Running> tests = new ArrayList<>();
    for (Running each : running.values()) {
      if (!each.isSetUp) {
        tests.add(each);
      }
    }
    return tests.isEmpty() ? new ArrayList<>(running.values()) : tests;
  }

  /** When a test or a class last began or ended. */
  public long latestMillis() {
    return latestMillis;
  }

  public @Nullable TestName lastEnded() {
    return lastEnded;
  }

  /** Whether the fork has run all that it was given. */
  public boolean isClosed() {
    return closed;
  }

  /**
   * Whether the fork has let go of its lock, which it holds for life. False where there are no
   * locks.
   */
  public boolean isAbandoned() {
    try (RandomAccessFile file = new RandomAccessFile(spool, "r")) {
      // The fork writes only once it has the lock, which we must not take from under it.
      return file.read() > 0 && file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, true) != null;
    } catch (IOException | OverlappingFileLockException unknown) {
      return !spool.exists();
    }
  }
}
