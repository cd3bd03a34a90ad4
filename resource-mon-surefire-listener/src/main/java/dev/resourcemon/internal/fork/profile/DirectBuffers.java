package dev.resourcemon.internal.fork.profile;

import dev.resourcemon.internal.fork.agent.ProfilerPatch;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The direct buffers that the running class has allocated. */
public final class DirectBuffers implements Consumer<ByteBuffer> {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static volatile @Nullable DirectBuffers instance;

  private static final String BUFFER = "java.nio.DirectByteBuffer";
  private static final int MOST_BUFFERS = 50_000;

  private static final class Allocation extends WeakReference<ByteBuffer> {
    final long origin = Events.Origin.here();

    Allocation(ByteBuffer buffer) {
      super(buffer);
    }
  }

  private final List<Allocation> allocations = new ArrayList<>();
  private final @Nullable Field cleaner;
  private final @Nullable Field nextCleaner;
  private final @Nullable Field mappedFile;
  private int sinceLastPurge;

  DirectBuffers(ProfilerPatch patch) {
    cleaner = patch.field(BUFFER, "cleaner");
    nextCleaner = cleaner == null ? null : patch.field(cleaner.getType().getName(), "next");
    mappedFile = patch.field("java.nio.MappedByteBuffer", "fd");
    patch.hook(BUFFER, ProfilerPatch.CONSTRUCTORS, 0, DirectBuffers.class);
  }

  @Override
  public void accept(ByteBuffer buffer) {
    if (ownsMemory(buffer)) {
      add(new Allocation(buffer));
    }
  }

  private synchronized void add(Allocation allocation) {
    if (++sinceLastPurge >= MOST_BUFFERS / 5) {
      sinceLastPurge = 0;
      allocations.removeIf(each -> !ownsMemory(each.get()));
    }
    if (allocations.size() < MOST_BUFFERS) {
      allocations.add(allocation);
    }
  }

  /**
   * A slice has no cleaner. A pool frees a buffer by running its cleaner, which then points at
   * itself.
   */
  private boolean ownsMemory(@Nullable ByteBuffer buffer) {
    if (buffer == null || cleaner == null || nextCleaner == null || mappedFile == null) {
      return false;
    }
    try {
      Object own = cleaner.get(buffer);
      return own != null && nextCleaner.get(own) != own && mappedFile.get(buffer) == null;
    } catch (IllegalAccessException refused) {
      return false;
    }
  }

  /** After a collection. Returns the sizes of those that stay by their origins, and begins anew. */
  synchronized Map<Long, Integer> takeLeft() {
    Map<Long, Integer> left = new HashMap<>();
    for (Allocation each : allocations) {
      ByteBuffer buffer = each.get();
      if (buffer != null && ownsMemory(buffer)) {
        left.put(each.origin, buffer.capacity());
      }
    }
    allocations.clear();
    return left;
  }
}
