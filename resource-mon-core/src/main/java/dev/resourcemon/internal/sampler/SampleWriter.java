package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code <fork>.samples}, which is all 64-bit numbers: a header that is rewritten in place,
 * and then each {@link SampleValue}. The header is the version and the four fields of this class,
 * in their order. After a failed write it writes no more.
 */
final class SampleWriter {
  static final String SUFFIX = ".samples";
  static final long VERSION = 1;
  static final int HEADER_BYTES = 5 * Long.BYTES;
  static final int SAMPLE_BYTES = SampleValue.COUNT * Long.BYTES;

  /** When the process ended: 0 if it was not seen to, and absent if the time is not known. */
  long endMillis;

  /** Of a class that had ended by then, it is known which processes it left running. */
  long childrenKnownUntil = ABSENT;

  long containerHigh = ABSENT;
  long containerLimit = ABSENT;

  private final ByteBuffer bytes = ByteBuffer.allocate(SAMPLE_BYTES);
  private @Nullable RandomAccessFile file;
  private long size = HEADER_BYTES;

  SampleWriter(File folder, ForkId fork) {
    try {
      file = new RandomAccessFile(new File(folder, fork.text + SUFFIX), "rw");
    } catch (IOException unwritable) {
      // The fork's spool is on the same disk, and has the warning.
    }
    writeHeader();
  }

  void writeHeader() {
    long[] header = {VERSION, endMillis, childrenKnownUntil, containerHigh, containerLimit};
    write(0, header);
  }

  void append(long[] sample) {
    write(size, sample);
    size += SAMPLE_BYTES;
  }

  private void write(long place, long[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      bytes.putLong(i * Long.BYTES, numbers[i]);
    }
    try {
      if (file != null) {
        file.seek(place);
        file.write(bytes.array(), 0, numbers.length * Long.BYTES);
      }
    } catch (IOException full) {
      // The header has its room already, so it can still say that the watch ended early.
      boolean wasSample = place > 0;
      endMillis = ABSENT;
      if (wasSample) {
        writeHeader();
      }
      close();
    }
  }

  void close() {
    Closing.quietly(file);
    file = null;
  }
}
