package dev.resourcemon.it.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.it.support.Build;
import dev.resourcemon.it.support.Mvn;
import dev.resourcemon.it.support.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Gives several builds the whole machine in turn, for a tenth of a second each, while the others
 * are stopped. They then meet the same load on the machine's host. A stopped build's clock goes on,
 * so its sleeps come out too short.
 */
final class Turns {
  private static final long TURN_MILLIS = 100;

  /** One shell sends all signals. When this JVM is gone, it lets the builds run to their ends. */
  private static final String SIGNALS =
      """
      trap '' INT
      while read -r signal group; do
        kill -s "$signal" -- "-$group"
        case "$groups " in *" -$group "*) ;; *) groups="$groups -$group" ;; esac
        echo
      done
      kill -s CONT -- $groups
      """;

  /** Runs a command, and then copies its own stat file, which has that command's CPU time. */
  private static final String TIMED = "\"$@\"; status=$?; cat /proc/$$/stat > \"$0\"; exit $status";

  private Turns() {}

  static boolean arePossible() {
    return System.getProperty("os.name").equals("Linux");
  }

  /** Each command needs a folder of its own. */
  static List<Times> time(List<Mvn> commands) throws IOException, InterruptedException {
    Process shell =
        new ProcessBuilder("sh", "-c", SIGNALS)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Build[] builds = new Build[commands.size()];
    long[] nanos = new long[builds.length];
    Times[] times = new Times[builds.length];
    Path stats = Scenario.newFolder("turns");
    try {
      for (int i = 0, left = builds.length; left > 0; i = (i + 1) % builds.length) {
        if (times[i] != null) {
          continue;
        }
        Path stat = stats.resolve(i + ".stat");
        long start = System.nanoTime();
        if (builds[i] == null) {
          // In a process group of its own, a signal reaches its forks too.
          builds[i] = commands.get(i).start("setsid", "sh", "-c", TIMED, stat.toString());
        } else {
          signal(shell, "CONT", builds[i]);
        }
        boolean ended = builds[i].process().waitFor(TURN_MILLIS, TimeUnit.MILLISECONDS);
        if (!ended) {
          signal(shell, "STOP", builds[i]);
        }
        nanos[i] += System.nanoTime() - start;
        if (ended) {
          builds[i].assertGreen();
          times[i] = new Times(nanos[i] / 1e9, Times.cpuOfEndedChildren(stat));
          left--;
        }
      }
      return List.of(times);
    } finally {
      shell.getOutputStream().close();
      shell.waitFor();
    }
  }

  private static void signal(Process shell, String name, Build build) throws IOException {
    shell.getOutputStream().write((name + " " + build.process().pid() + "\n").getBytes(UTF_8));
    shell.getOutputStream().flush();
    if (shell.getInputStream().read() < 0) {
      throw new IOException("the shell that sends the signals has ended");
    }
  }
}
