package dev.resourcemon.internal.probe.leak;

import dev.resourcemon.internal.probe.TimeBudget;
import dev.resourcemon.internal.spool.Leak;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.BindException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Finds the TCP ports on which a class has left a socket listening, and whether they are used. */
public final class PortDetector implements Detector {
  private static final String[] TABLES = {"/proc/self/net/tcp", "/proc/self/net/tcp6"};
  private static final String LISTENING = "0A";
  private static final int MOST_CAUSES = 20;

  private static final class Port {
    final Leak leak;
    final String socket;

    /** The other ends of the connections that it had when its class ended. */
    final Set<Integer> peers;

    Port(Leak leak, String socket, Set<Integer> peers) {
      this.leak = leak;
      this.socket = socket;
      this.peers = peers;
    }
  }

  private final OpenDescriptors open;
  private final LeakNotes notes;
  private final TimeBudget budget = new TimeBudget(System.nanoTime());
  private final List<Port> followed = new ArrayList<>();

  public PortDetector(OpenDescriptors open, LeakNotes notes) {
    this.open = open;
    this.notes = notes;
  }

  @Override
  public Leak.@Nullable Kind kind() {
    return open.haveNames() && new File(TABLES[0]).canRead() ? Leak.Kind.PORT : null;
  }

  @Override
  public void classEnded(long[] checkpoint, List<Leak> leaks) {
    List<String[]> sockets = null;
    for (Map.Entry<String, String> each : open.opened.entrySet()) {
      String target = each.getValue();
      if (!target.startsWith("socket:")) {
        continue;
      }
      sockets = sockets == null ? readSockets() : sockets;
      for (String[] socket : sockets) {
        if (socket[3].equals(LISTENING) && target.equals("socket:[" + socket[9] + "]")) {
          int port = portOf(socket[1]);
          Leak leak =
              notes.found(Leak.Kind.PORT, "" + port, Leak.NO_TEST, Long.parseLong(each.getKey()));
          leaks.add(leak);
          followed.add(new Port(leak, target, peersOf(port, sockets)));
        }
      }
    }
  }

  /** A connection stays in the kernel's table for a minute after it was closed. */
  @Override
  public void follow() {
    List<String[]> sockets = null;
    boolean inTime = budget.allows(System.nanoTime());
    for (int i = followed.size() - 1; i >= 0; i--) {
      Port port = followed.get(i);
      if (open.isClosed(port.leak.id, port.socket)) {
        notes.learn(followed.remove(i).leak, Leak.Trait.ENDED);
      } else if (inTime && !port.leak.is(Leak.Trait.USED)) {
        sockets = sockets == null ? readSockets() : sockets;
        if (!port.peers.containsAll(peersOf(Integer.parseInt(port.leak.name), sockets))) {
          notes.learn(port.leak, Leak.Trait.USED);
        }
      }
    }
    budget.spentUntil(System.nanoTime());
  }

  /**
   * The exception does not say which port was taken, so only one that has clients stays excused.
   */
  @Override
  public void testFailed(Throwable failure) {
    Throwable cause = failure;
    for (int i = 0; i < MOST_CAUSES && cause != null && !followed.isEmpty(); i++) {
      if (cause instanceof BindException) {
        for (Port port : followed) {
          if (!port.leak.is(Leak.Trait.USED)) {
            notes.learn(port.leak, Leak.Trait.MISSED);
          }
        }
      }
      cause = cause.getCause();
    }
  }

  private static Set<Integer> peersOf(int port, List<String[]> sockets) {
    Set<Integer> peers = new HashSet<>();
    for (String[] socket : sockets) {
      int local = portOf(socket[1]);
      int remote = portOf(socket[2]);
      if (local == port || remote == port) {
        peers.add(local == port ? remote : local);
      }
    }
    return peers;
  }

  private static int portOf(String address) {
    return Integer.parseInt(address.substring(address.indexOf(':') + 1), 16);
  }

  /** The words of each: its own address at 1, the other's at 2, its state at 3, its inode at 9. */
  private static List<String[]> readSockets() {
    List<String[]> sockets = new ArrayList<>();
    for (String table : TABLES) {
      // Not a channel, which would fail on a thread that a test has left interrupted.
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(new FileInputStream(table), StandardCharsets.US_ASCII))) {
        lines.readLine();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          StringTokenizer words = new StringTokenizer(line);
          String[] socket = new String[10];
          for (int i = 0; i < socket.length; i++) {
            socket[i] = words.nextToken();
          }
          sockets.add(socket);
        }
      } catch (IOException missing) {
        // A kernel without IPv6 has no second table.
      }
    }
    return sockets;
  }
}
