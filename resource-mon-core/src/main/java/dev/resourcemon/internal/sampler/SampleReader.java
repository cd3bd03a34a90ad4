package dev.resourcemon.internal.sampler;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;

import dev.resourcemon.internal.spool.ForkId;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what {@link SampleWriter} wrote, a block at a time. A file that is missing is empty. */
final class SampleReader implements Closeable {
  private static final int BLOCK_SAMPLES = 256;

  final long count;
  private final long[] header = {ABSENT, ABSENT, ABSENT, ABSENT, ABSENT};
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_SAMPLES * SampleWriter.SAMPLE_BYTES);
  private final long[] sample = new long[SampleValue.COUNT];
  private @Nullable RandomAccessFile file;
  private long blockNumber = -1;
  private long sampleNumber = -1;
  private long cursor;

  /** A start in this stretch has the cursor's sample as its first, with no need to look. */
  private long stretchFrom = Long.MAX_VALUE;

  private long stretchTo;

  SampleReader(File folder, ForkId fork) {
    long length = 0;
    try {
      RandomAccessFile opened =
          new RandomAccessFile(new File(folder, fork.text + SampleWriter.SUFFIX), "r");
      file = opened;
      opened.readFully(block.array(), 0, SampleWriter.HEADER_BYTES);
      if (block.getLong(0) == SampleWriter.VERSION) {
        block.asLongBuffer().get(header);
        length = opened.length() - SampleWriter.HEADER_BYTES;
      }
    } catch (IOException none) {
      // The rows are whole without them.
    }
    count = length / SampleWriter.SAMPLE_BYTES;
  }

  boolean exists() {
    return header[0] == SampleWriter.VERSION;
  }

  long endMillis() {
    return header[1];
  }

  long childrenKnownUntil() {
    return header[2];
  }

  long containerHigh() {
    return header[3];
  }

  long containerLimit() {
    return header[4];
  }

  /** The number of the first sample that began after this time, or the count if none did. */
  long firstAfter(long millis) {
    if (millis < stretchFrom || millis >= stretchTo) {
      while (cursor > 0 && SampleValue.FROM.of(get(cursor - 1)) > millis) {
        cursor--;
      }
      while (cursor < count && SampleValue.FROM.of(get(cursor)) <= millis) {
        cursor++;
      }
      stretchFrom = cursor == 0 ? Long.MIN_VALUE : SampleValue.FROM.of(get(cursor - 1));
      stretchTo = cursor == count ? Long.MAX_VALUE : SampleValue.FROM.of(get(cursor));
    }
    return cursor;
  }

  /** The array is reused. All of a sample that cannot be read is absent. */
  long[] get(long number) {
    if (number == sampleNumber) {
      return sample;
    }
    sampleNumber = number;
    if (number / BLOCK_SAMPLES != blockNumber) {
      load(number / BLOCK_SAMPLES);
    }
    int at = (int) (number % BLOCK_SAMPLES) * SampleWriter.SAMPLE_BYTES;
    for (int i = 0; i < sample.length; i++) {
      sample[i] = block.getLong(at + i * Long.BYTES);
    }
    return sample;
  }

  private void load(long number) {
    blockNumber = number;
    long first = number * BLOCK_SAMPLES;
    int length = (int) Math.min(BLOCK_SAMPLES, count - first) * SampleWriter.SAMPLE_BYTES;
    try {
      Objects.requireNonNull(file)
          .seek(SampleWriter.HEADER_BYTES + first * SampleWriter.SAMPLE_BYTES);
      file.readFully(block.array(), 0, length);
    } catch (IOException unreadable) {
      Arrays.fill(block.array(), (byte) -1);
    }
  }

  @Override
  public void close() {
    Closing.quietly(file);
  }
}
