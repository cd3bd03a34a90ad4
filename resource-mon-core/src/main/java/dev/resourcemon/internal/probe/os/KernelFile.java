package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/**
 * A file under /proc or /sys that is kept open and read again without allocating. It is not a
 * channel, which a test that leaves its thread interrupted would close.
 */
public final class KernelFile {
  private final byte[] text;
  private final @Nullable RandomAccessFile file;
  private int length;
  private int position;
  private long bytesRead;

  /** A file that cannot be opened has no numbers. */
  public KernelFile(@Nullable File path, int capacity) {
    text = new byte[capacity];
    file = path == null ? null : open(path);
  }

  private static @Nullable RandomAccessFile open(File path) {
    try {
      return new RandomAccessFile(path, "r");
    } catch (IOException | RuntimeException missing) {
      return null;
    }
  }

  public static byte[] label(String label) {
    return label.getBytes(US_ASCII);
  }

  public void refresh() {
    position = 0;
    length = 0;
    if (file != null) {
      try {
        file.seek(0);
        length = Math.max(0, file.read(text));
        bytesRead += length;
      } catch (Throwable unreadable) {
        length = 0;
      }
    }
  }

  /** The number after the label, on the next line that starts with it. */
  public long numberAfter(byte[] label) {
    for (int line = position; line + label.length <= length; line++) {
      int matched = 0;
      while (matched < label.length && text[line + matched] == label[matched]) {
        matched++;
      }
      if (matched == label.length) {
        position = line + matched;
        return nextNumber();
      }
      while (line < length && text[line] != '\n') {
        line++;
      }
    }
    return ABSENT;
  }

  /** In bytes, the number of kibibytes after the label. */
  public long bytesAfter(byte[] label) {
    long kibibytes = numberAfter(label);
    return kibibytes < 0 ? ABSENT : kibibytes * 1024;
  }

  /** The next number on this line. */
  public long nextNumber() {
    while (position < length && (text[position] == ' ' || text[position] == '\t')) {
      position++;
    }
    int start = position;
    long value = 0;
    while (position < length && text[position] >= '0' && text[position] <= '9') {
      value = value * 10 + (text[position++] - '0');
    }
    // Digits that reach the end of the buffer may have been cut short.
    return position == start || position == text.length ? ABSENT : value;
  }

  /** Whether the last refresh gave nothing, as it does once a file's process is gone. */
  public boolean isEmpty() {
    return length == 0;
  }

  void skipPastLast(char mark) {
    position = length;
    while (position > 0 && text[position - 1] != mark) {
      position--;
    }
  }

  /** Moves past the last such character, and returns the text before it. */
  public String passLast(char mark) {
    skipPastLast(mark);
    return new String(text, 0, Math.max(0, position - 1), UTF_8);
  }

  /** Moves past so many words, and returns the first character of the last one. */
  public char skipWords(int count) {
    char first = ' ';
    for (int left = count; left > 0; left--) {
      while (position < length && text[position] == ' ') {
        position++;
      }
      first = position < length ? (char) text[position] : ' ';
      while (position < length && text[position] != ' ') {
        position++;
      }
    }
    return first;
  }

  long bytesRead() {
    return bytesRead;
  }

  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }
}
