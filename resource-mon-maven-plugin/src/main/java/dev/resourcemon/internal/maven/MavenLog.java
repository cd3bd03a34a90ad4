package dev.resourcemon.internal.maven;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.log.Words;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Writes each message as one prefixed line of Maven's log, and each warning once. */
final class MavenLog implements Log {
  private static final String PREFIX = "resource-mon: ";

  private final Consumer<String> info;
  private final Consumer<String> warn;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  MavenLog(Consumer<String> info, Consumer<String> warn) {
    this.info = info;
    this.warn = warn;
  }

  static Log of(org.apache.maven.plugin.Mojo mojo) {
    return new MavenLog(mojo.getLog()::info, mojo.getLog()::warn);
  }

  @Override
  public void info(String message) {
    info.accept(PREFIX + Words.oneLine(message));
  }

  @Override
  public void warn(String message) {
    if (warned.add(message)) {
      warn.accept(PREFIX + Words.oneLine(message));
    }
  }
}
