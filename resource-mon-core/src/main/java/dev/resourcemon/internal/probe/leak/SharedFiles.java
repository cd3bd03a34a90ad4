package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.jvm.LiveThreads;
import dev.resourcemon.internal.probe.os.ProcessId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.Set;

/** Knows the files that the JVM opens when they are first needed, and rightly keeps open. */
final class SharedFiles {
  static final String POLLER = "anon_inode:[eventpoll]";

  private final String javaHome = System.getProperty("java.home", "/nowhere") + "/";
  private final String classPath =
      System.getProperty("java.class.path", "") + System.getProperty("jdk.module.path", "");
  private final String repository = System.getProperty("localRepository", "/nowhere");
  private final Set<String> claimed = new HashSet<>();
  private String attachSocket = "";
  private boolean pollersStarted;

  /** Whether a descriptor is the JVM's own. It needs each jar once, so a second one is not. */
  boolean claim(String target) {
    return isJvms(target) && (!isOnClassPath(target) || claimed.add(target));
  }

  boolean isJvms(String target) {
    return target.equals("/dev/random")
        || target.equals("/dev/urandom")
        || target.startsWith(javaHome)
        || target.endsWith(".jfr")
        || isOnClassPath(target)
        || isAttachSocket(target);
  }

  private boolean isOnClassPath(String target) {
    String name = target.substring(target.lastIndexOf('/') + 1);
    return !target.startsWith(javaHome)
        && name.endsWith(".jar")
        && (classPath.contains(name)
            || target.startsWith(repository)
            || target.contains("/org/apache/maven/surefire/")
            || target.contains("/org/junit/")
            || target.contains("/resource-mon"));
  }

  /**
   * True once. The JDK opens up to a poller for each core when a virtual thread first waits on a
   * socket. A selector that leaks at the same time still shows, by its second descriptor.
   */
  boolean havePollersJustStarted() {
    if (!pollersStarted) {
      for (Thread thread : LiveThreads.all()) {
        String name = thread.getName();
        pollersStarted |=
            name.equals("MasterPoller")
                || name.equals("Master-Poller")
                || name.equals("Read-Poller");
      }
      return pollersStarted;
    }
    return false;
  }

  /** The JVM opens it when a tool first attaches, as ours does for a stuck test's threads. */
  private boolean isAttachSocket(String target) {
    if (attachSocket.isEmpty() && target.startsWith("socket:")) {
      String path = "/tmp/.java_pid" + ProcessId.current();
      try {
        if (Files.exists(Paths.get(path))) {
          for (String line :
              Files.readAllLines(Paths.get("/proc/self/net/unix"), StandardCharsets.ISO_8859_1)) {
            // The fourth word marks one that listens. The last two are its inode and its name.
            String[] words = line.split(" +", -1);
            if (line.endsWith(path + ".tmp") && words[3].equals("00010000")) {
              attachSocket = "socket:[" + words[words.length - 2] + "]";
            }
          }
        }
      } catch (IOException unknown) {
        return false;
      }
    }
    return target.equals(attachSocket);
  }
}
