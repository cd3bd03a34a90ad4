package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.SpoolWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notes the tests that failed for lack of a port or of descriptors. No message leaves the fork. */
public final class ShortageWatcher implements Watcher {
  /** Its numbers are those in the messages that could be ports. */
  public static final String PORT = "port in use";

  public static final String DESCRIPTORS = "no descriptors";

  private static final int MOST_CAUSES = 20;
  private static final int MOST_NUMBERS = 50;

  private final SpoolWriter spool;

  public ShortageWatcher(SpoolWriter spool) {
    this.spool = spool;
  }

  @Override
  public void testEnded(long test, @Nullable Throwable failure) {
    if (failure == null) {
      return;
    }
    StringBuilder messages = new StringBuilder();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      messages.append(cause.getMessage()).append(' ');
    }
    if (messages.indexOf("Too many open files") >= 0) {
      spool.observe(DESCRIPTORS, test, new long[0], Collections.emptyList());
    } else if (messages.indexOf("already in use") >= 0 && messages.indexOf("Address") >= 0) {
      spool.observe(PORT, test, portsIn(messages), Collections.emptyList());
    }
  }

  /** The JDK names no port, but what wraps its exception often does, after a colon or the word. */
  private static long[] portsIn(CharSequence messages) {
    long[] ports = new long[MOST_NUMBERS];
    int count = 0;
    Matcher port = Pattern.compile("(?i)(?:\\S:|port:? )(\\d{2,5})\\b").matcher(messages);
    while (count < ports.length && port.find()) {
      ports[count++] = Long.parseLong(port.group(1));
    }
    return Arrays.copyOf(ports, count);
  }
}
