package dev.resourcemon.internal.fork.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.probe.Secrets;
import dev.resourcemon.internal.probe.os.ProcessId;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Notes who ends this JVM, on the thread that does. The patched {@code java.lang.Shutdown} calls it
 * and ignores what it throws. Maven's {@code ExitNote} reads the file and describes its lines.
 */
public final class ExitHook implements IntConsumer {
  /** The JDK's code finds this field by name, since it cannot link to a class of ours. */
  public static final ExitHook INSTANCE = new ExitHook();

  private static final String SHUTDOWN = "java.lang.Shutdown";
  private static final int MOST_FRAMES = 40;

  private @Nullable RandomAccessFile file;
  private @Nullable Secrets secrets;
  private boolean noted;

  private ExitHook() {}

  /** Now, because a dying fork may have no descriptor left, or no permission to open a file. */
  synchronized void open(File folder) {
    String name =
        ProcessId.current() + "-" + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);
    try {
      secrets = Secrets.ofThisProcess();
      file = new RandomAccessFile(new File(folder, name + ".exit"), "rw");
      StringBuilder start =
          line(new StringBuilder(), "directory", System.getProperty("user.dir", ""));
      write(line(start, "command", System.getProperty("sun.java.command", "")));
    } catch (IOException | RuntimeException unwritable) {
      file = null;
    }
  }

  @Override
  public synchronized void accept(int status) {
    if (file == null || secrets == null) {
      return;
    }
    StackTraceElement[] stack = new Throwable().getStackTrace();
    // With -XX:-StackTraceInThrowable there is nothing to tell an exit from a halt.
    if (stack.length < 2) {
      return;
    }
    StringBuilder text = new StringBuilder();
    if (!noted) {
      describe(stack, status, secrets.mask(Thread.currentThread().getName()), text);
    }
    if (stack[1].getMethodName().equals("halt")) {
      line(text, "halted", Long.toString(System.currentTimeMillis()));
    }
    try {
      write(text);
      noted = true;
    } catch (IOException full) {
      // Maven then says that the cause is unknown.
    }
  }

  private static void describe(
      StackTraceElement[] stack, int status, String thread, StringBuilder text) {
    String call = "";
    int caller = 1;
    for (; caller < stack.length && stack[caller].getClassName().equals(SHUTDOWN); caller++) {
      call = stack[caller].getMethodName();
    }
    line(text, "millis", Long.toString(System.currentTimeMillis()));
    line(text, "status", Integer.toString(status));
    line(text, "thread", thread);
    for (int i = caller; i < Math.min(stack.length, caller + MOST_FRAMES); i++) {
      StackTraceElement frame = stack[i];
      String source = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
      String place = frame.getLineNumber() < 0 ? source : source + ":" + frame.getLineNumber();
      line(text, "at", frame.getClassName() + "." + frame.getMethodName() + "(" + place + ")");
    }
    String children = children();
    if (children != null) {
      line(text, "children", children);
    }
    line(text, "call", call);
  }

  /**
   * Once this process is gone, nothing shows whose they were, and the last test may have started
   * one since Maven last looked. Null if the system does not tell.
   */
  @SuppressWarnings("removal") // A test's security manager must not be asked anything by us.
  private static @Nullable String children() {
    String[] threads =
        System.getSecurityManager() == null ? new File("/proc/self/task").list() : null;
    if (threads == null) {
      return null;
    }
    StringBuilder ids = null;
    for (String thread : threads) {
      try (RandomAccessFile list =
          new RandomAccessFile("/proc/self/task/" + thread + "/children", "r")) {
        String own = list.readLine();
        ids = (ids == null ? new StringBuilder() : ids).append(own == null ? "" : own);
      } catch (IOException endedOrUnsupported) {
        // The children of a thread that has ended pass to another one.
      }
    }
    return ids == null ? null : ids.toString();
  }

  private static StringBuilder line(StringBuilder text, String key, String value) {
    return text.append(key).append(' ').append(value.replace('\n', ' ')).append('\n');
  }

  private void write(StringBuilder text) throws IOException {
    if (file != null) {
      file.write(text.toString().getBytes(UTF_8));
    }
  }
}
