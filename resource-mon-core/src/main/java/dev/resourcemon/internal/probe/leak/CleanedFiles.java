package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.os.DescriptorFolder;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears of each file that the JDK closes because nothing refers to it any more. The agent makes the
 * JDK's cleaner call it, on the cleaner's own thread, just before the file is closed.
 */
public final class CleanedFiles implements IntConsumer {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static final CleanedFiles INSTANCE = new CleanedFiles(new File("/proc/self/fd"));

  private final DescriptorFolder folder;

  /** Pairs of a descriptor's number and its target. */
  private List<String[]> cleaned = new ArrayList<>();

  private volatile boolean hooked;
  private volatile @Nullable IntConsumer listener;

  CleanedFiles(File folder) {
    this.folder = new DescriptorFolder(folder);
  }

  public void setHooked() {
    hooked = true;
  }

  /** The profiler hears of each too. */
  public void alsoTell(IntConsumer other) {
    listener = other;
  }

  boolean isHooked() {
    return hooked;
  }

  @Override
  public void accept(int descriptor) {
    IntConsumer other = listener;
    if (other != null) {
      other.accept(descriptor);
    }
    String number = Integer.toString(descriptor);
    String target = folder.target(number);
    synchronized (this) {
      if (target != null && cleaned.size() < LeakNotes.MOST_FOLLOWED) {
        cleaned.add(new String[] {number, target});
      }
    }
  }

  synchronized boolean isEmpty() {
    return cleaned.isEmpty();
  }

  synchronized List<String[]> take() {
    List<String[]> taken = cleaned;
    cleaned = new ArrayList<>();
    return taken;
  }

  @Nullable String target(String number) {
    return folder.target(number);
  }
}
