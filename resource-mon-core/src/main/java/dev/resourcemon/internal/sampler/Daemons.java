package dev.resourcemon.internal.sampler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The evidence that ties a daemon to one fork. Its parent ended before a sample saw it, as with
 * {@code sh -c 'server &'}, so the kernel no longer shows its descent. What is left is the
 * variables that it inherited from this build, and that the fork waited for some child just then.
 */
final class Daemons {
  private final BuildWatch build;
  private final File proc;
  private final ProcessFiles fork;
  private volatile long reapedFaults;
  private volatile long reapedMillis;

  Daemons(File proc, ProcessFiles fork, BuildWatch build) {
    this.build = build;
    this.proc = proc;
    this.fork = fork;
    build.forks.add(this);
  }

  /** Notes whether the fork, as last read, has waited for a child since the call before. */
  void note(long now) {
    if (fork.reapedFaults != reapedFaults) {
      reapedMillis = now;
      reapedFaults = fork.reapedFaults;
    }
  }

  boolean forkReapedSince(long millis) {
    if (reapedMillis >= millis) {
      return true;
    }
    ProcessFiles current = new ProcessFiles(proc, fork.id);
    boolean since = current.refresh() && current.reapedFaults != reapedFaults;
    current.close();
    return since;
  }

  boolean anotherForkReapedSince(long millis) {
    for (Daemons other : build.forks) {
      if (other.fork.id != fork.id && other.forkReapedSince(millis)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether it has the variables that the {@code mvn} script gave the fork, and its parent has not.
   * A second Maven with the same command line is such a process too, and is no daemon.
   */
  boolean isOfThisBuild(ProcessFiles process) {
    List<String> marks = new ArrayList<>();
    for (String variable : words(fork.id, "environ")) {
      if (variable.startsWith("MAVEN_PROJECTBASEDIR=")
          || variable.startsWith("MAVEN_CMD_LINE_ARGS=")) {
        marks.add(variable);
      }
    }
    return !marks.isEmpty()
        && words(process.id, "environ").containsAll(marks)
        && !words(process.parent, "environ").containsAll(marks)
        && !words(process.id, "cmdline")
            .contains("org.codehaus.plexus.classworlds.launcher.Launcher");
  }

  private List<String> words(long process, String file) {
    try {
      byte[] text = Files.readAllBytes(new File(folder(process), file).toPath());
      return Arrays.asList(new String(text, ISO_8859_1).split("\0", -1));
    } catch (IOException goneOrAnotherUsers) {
      return Collections.emptyList();
    }
  }

  private File folder(long process) {
    return new File(proc, Long.toString(process));
  }

  void close() {
    build.forks.remove(this);
  }
}
