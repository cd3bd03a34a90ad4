package dev.resourcemon.internal.spool;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.probe.Secrets;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Appends records, each with one system call and no buffering, so that they outlive any death of
 * the JVM. Every text has its secrets masked. It never throws on I/O: after a failed write it only
 * counts the tests that follow. Not thread-safe.
 */
public final class SpoolWriter {
  /** The end of a path says the most. */
  private static final int MAX_LEAK_NAME_CHARS = 1000;

  /** Not a channel, which a test that leaves its thread interrupted would close. */
  private final RandomAccessFile file;

  private final byte[] record = new byte[SpoolFormat.MAX_RECORD_BYTES];
  private final CRC32 checksum = new CRC32();
  private final Secrets secrets = Secrets.ofThisProcess();
  private boolean displayNames = true;
  private int length;
  private long size;
  private long bytesWritten;
  private boolean stopped;
  private int unrecorded;
  private boolean unrecordedFailure;

  /** Holds a lock on the file while this JVM lives, which keeps other builds away from it. */
  public SpoolWriter(File path, String javaVersion) throws IOException {
    file = new RandomAccessFile(path, "rw");
    try {
      // Far past the end, since on Windows a lock also keeps readers out.
      file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false);
    } catch (IOException unsupported) {
      // Some network file systems have no locks. Maven's own lock is the main guard.
    }
    byte[] header = Arrays.copyOf(SpoolFormat.MAGIC.getBytes(US_ASCII), SpoolFormat.HEADER_BYTES);
    header[header.length - 1] = SpoolFormat.VERSION;
    file.write(header);
    size = header.length;
    putStatus();
    append();
    begin(SpoolFormat.FORK);
    putText(javaVersion, SpoolFormat.MAX_NAME_CHARS);
    append();
  }

  public void leaveOutDisplayNames() {
    displayNames = false;
  }

  /** What this writer has passed to write calls, apart from the header. */
  public long bytesWritten() {
    return bytesWritten;
  }

  public void start(
      long sequence, long millis, TestName name, boolean retry, boolean overlapped, long[] values) {
    int flags =
        (retry ? SpoolFormat.FLAG_RETRY : 0) | (overlapped ? SpoolFormat.FLAG_OVERLAPPED : 0);
    start(sequence, millis, name, flags, values);
  }

  public void startSetUp(long sequence, long millis, TestName name, long[] values) {
    start(sequence, millis, name, SpoolFormat.FLAG_SET_UP, values);
  }

  private void start(long sequence, long millis, TestName name, int flags, long[] values) {
    begin(SpoolFormat.START);
    putNumber(sequence);
    putNumber(millis);
    putNumber(flags);
    TestName safe = name.masked(secrets);
    putMasked(safe.testClass(), SpoolFormat.MAX_NAME_CHARS);
    putMasked(safe.member(), SpoolFormat.MAX_NAME_CHARS);
    putMasked(displayNames ? safe.display() : "", SpoolFormat.MAX_NAME_CHARS);
    putNumber(safe.key());
    putValues(values);
    append();
  }

  /** Allocates nothing unless threads leaked, so that it works with the heap full. */
  @SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
  public void end(
      long sequence,
      long millis,
      Outcome outcome,
      @Nullable OutOfMemory outOfMemory,
      boolean overlapped,
      long[] values,
      @Nullable List<String> leaks) {
    begin(SpoolFormat.END);
    putNumber(sequence);
    putNumber(millis);
    putNumber(
        (overlapped ? SpoolFormat.FLAG_OVERLAPPED : 0)
            | (outOfMemory == null
                ? 0
                : (outOfMemory.ordinal() + 1) << SpoolFormat.OUT_OF_MEMORY_SHIFT)
            | (leaks == null ? 0 : SpoolFormat.FLAG_LEAKS_KNOWN));
    putNumber(outcome.ordinal());
    putValues(values);
    if (leaks != null) {
      putNumber(leaks.size());
      for (int i = 0; i < leaks.size(); i++) {
        putText(leaks.get(i), SpoolFormat.MAX_THREAD_NAME_CHARS);
      }
    }
    append();
    if (stopped) {
      unrecordedFailure |= outcome.isFailure();
      countUnrecorded();
    }
  }

  public void note(Note note, String text) {
    begin(SpoolFormat.NOTE);
    putText(note.name(), SpoolFormat.MAX_NAME_CHARS);
    putText(text, SpoolFormat.MAX_NAME_CHARS);
    append();
  }

  @SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
  public void checkpoint(Moment moment, long millis, String testClass, long[] values) {
    begin(SpoolFormat.CHECKPOINT);
    putNumber(moment.ordinal());
    putNumber(millis);
    putMasked(secrets.maskName(testClass), SpoolFormat.MAX_NAME_CHARS);
    putValues(values);
    append();
  }

  @SuppressWarnings("EnumOrdinal") // A stored spool pins the order.
  public void leak(Leak leak) {
    begin(SpoolFormat.LEAK);
    putNumber(leak.kind.ordinal());
    putNumber(leak.owner);
    putText(leak.name, MAX_LEAK_NAME_CHARS);
    putValues(leak.numbers());
    append();
  }

  /** Texts that do not fit in one record are left off its end. */
  public void observe(String topic, long test, long[] numbers, List<String> texts) {
    begin(SpoolFormat.OBSERVATION);
    putText(topic, SpoolFormat.MAX_NAME_CHARS);
    putNumber(test);
    putNumber(System.currentTimeMillis());
    putValues(numbers);
    // A character takes up to three bytes.
    int room = record.length - 4 * SpoolFormat.MAX_NAME_CHARS;
    for (int i = 0; i < texts.size() && length < room; i++) {
      putText(texts.get(i), SpoolFormat.MAX_NAME_CHARS);
    }
    append();
  }

  public void drop(long sequence) {
    begin(SpoolFormat.DROP);
    putNumber(sequence);
    append();
  }

  /** Says that the fork ran all that it was given. The file stays open until the JVM ends. */
  public void finish() {
    begin(SpoolFormat.CLOSE);
    append();
  }

  /** Notes a test that has no record, so that Maven can say so. */
  public void countUnrecorded() {
    unrecorded++;
    rewriteStatus();
  }

  /** Lets go of the file and its lock. */
  public void close() throws IOException {
    file.close();
  }

  private void append() {
    if (stopped) {
      return;
    }
    try {
      write();
      size += length;
    } catch (IOException | OutOfMemoryError full) {
      stopped = true;
      rewriteStatus();
    }
  }

  private void rewriteStatus() {
    try {
      putStatus();
      file.seek(SpoolFormat.HEADER_BYTES);
      write();
      if (stopped) {
        file.setLength(size);
      }
      file.seek(size);
    } catch (IOException | OutOfMemoryError unwritable) {
      stopped = true;
    }
  }

  private void putStatus() {
    begin(SpoolFormat.STATUS);
    record[length++] =
        (byte)
            ((stopped ? SpoolFormat.STATE_STOPPED : 0)
                | (unrecordedFailure ? SpoolFormat.STATE_UNRECORDED_FAILURE : 0));
    putInt(length, unrecorded);
    length += Integer.BYTES;
  }

  private void begin(byte type) {
    record[0] = SpoolFormat.MARK_1;
    record[1] = SpoolFormat.MARK_2;
    length = SpoolFormat.PREFIX_BYTES;
    record[length++] = type;
  }

  private void write() throws IOException {
    int body = length - SpoolFormat.PREFIX_BYTES;
    putInt(2, body);
    checksum.reset();
    checksum.update(record, SpoolFormat.PREFIX_BYTES, body);
    putInt(length, (int) checksum.getValue());
    length += SpoolFormat.CHECKSUM_BYTES;
    file.write(record, 0, length);
    bytesWritten += length;
  }

  private void putInt(int at, int value) {
    for (int i = 0; i < Integer.BYTES; i++) {
      record[at + i] = (byte) (value >>> (24 - 8 * i));
    }
  }

  /** Each value is one more than it is, which makes an absent one a single zero byte. */
  private void putValues(long[] values) {
    putNumber(values.length);
    for (long value : values) {
      putNumber(value + 1);
    }
  }

  private void putNumber(long value) {
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      record[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    record[length++] = (byte) rest;
  }

  /** Masks before it cuts, since the start of a secret would no longer be known for one. */
  private void putText(String text, int mostChars) {
    putMasked(secrets.mask(text), mostChars);
  }

  private void putMasked(String text, int mostChars) {
    byte[] bytes =
        (text.length() > mostChars ? text.substring(0, mostChars) : text).getBytes(UTF_8);
    putNumber(bytes.length);
    System.arraycopy(bytes, 0, record, length, bytes.length);
    length += bytes.length;
  }
}
