package dev.resourcemon.internal.fork.agent;

import dev.resourcemon.internal.probe.leak.CleanedFiles;
import java.io.File;
import java.io.FileDescriptor;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JDK tell {@link CleanedFiles} of each file that it closes after a collection. Nothing
 * else shows a stream that is dropped and collected within one test.
 */
final class CleanerPatch implements ClassFileTransformer {
  private static final String DESCRIPTOR = "java/io/FileDescriptor";
  private static final String CLEANABLE = "java/io/FileCleanable";
  private static final String CLEANER = "Common-Cleaner";

  private final boolean hasCleaner =
      !"1.8".equals(System.getProperty("java.specification.version"));
  private int patched;

  private CleanerPatch() {}

  static void install(Instrumentation instrumentation) {
    CleanerPatch patch = new CleanerPatch();
    try {
      // Elsewhere, a descriptor's number leads to no name.
      if (new File("/proc/self/fd").exists()) {
        Class<?>[] classes =
            patch.hasCleaner
                ? new Class<?>[] {FileDescriptor.class, Class.forName(CLEANABLE.replace('/', '.'))}
                : new Class<?>[] {FileDescriptor.class};
        instrumentation.addTransformer(patch, true);
        instrumentation.retransformClasses(classes);
        if (patch.patched == classes.length) {
          CleanedFiles.INSTANCE.setHooked();
        }
      }
    } catch (Throwable unpatched) {
      // Dropped files are then absent from the rows.
    } finally {
      instrumentation.removeTransformer(patch);
    }
  }

  /**
   * Streams go through FileCleanable, channels through close, and on Java 8 all through closeAll.
   */
  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader != null || redefined == null) {
      return null;
    }
    if (CLEANABLE.equals(name)) {
      return hook(bytes, CLEANABLE, "performCleanup", "()V", CLEANER);
    }
    if (!DESCRIPTOR.equals(name)) {
      return null;
    }
    return hasCleaner
        ? hook(bytes, DESCRIPTOR, "close", "()V", CLEANER)
        : hook(bytes, DESCRIPTOR, "closeAll", "(Ljava/io/Closeable;)V", "Finalizer");
  }

  private byte[] hook(byte[] bytes, String owner, String method, String descriptor, String thread) {
    byte[] hooked =
        HookPrologue.insertOnThread(bytes, owner, method, descriptor, thread, CleanedFiles.class);
    patched++;
    return hooked;
  }
}
