package dev.resourcemon.internal.heap;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Memory outside the heap: one mapped file, which is gone with this process at the latest. */
final class Scratch implements Closeable {
  /** A write to a mapped page of a full disk is a fault of the JVM, so it must not come to that. */
  private static final long SPARE_BYTES = 100_000_000;

  private final Path folder;
  private final FileChannel channel;
  private long size;

  Scratch(Path folder) throws IOException {
    this.folder = folder;
    Path file = Files.createTempFile(folder, "heap-index", ".tmp");
    channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** All zero. */
  IntBuffer take(int ints) throws IOException {
    long bytes = (long) ints * Integer.BYTES;
    if (folder.toFile().getUsableSpace() < bytes + SPARE_BYTES) {
      throw new UnreadableDumpException("the disk has no room for its index");
    }
    size += bytes;
    return channel
        .map(FileChannel.MapMode.READ_WRITE, size - bytes, bytes)
        .order(ByteOrder.nativeOrder())
        .asIntBuffer();
  }

  @Override
  public void close() throws IOException {
    try (FileChannel closing = channel) {
      // A mapping lasts until a collection finds it. This frees the disk and the memory now.
      closing.truncate(0);
    } catch (IOException mappedOnWindows) {
      // The file goes with its last mapping.
    }
  }
}
