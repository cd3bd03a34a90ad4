package dev.resourcemon.internal.attribution;

import static dev.resourcemon.internal.spool.Leak.Trait.DAEMON;
import static dev.resourcemon.internal.spool.Leak.Trait.ENDED;
import static dev.resourcemon.internal.spool.Leak.Trait.TIMED;
import static dev.resourcemon.internal.spool.Leak.Trait.USED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.Leak;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Class n ends at second n of a fork that runs for 100 seconds on four processors. */
class PilesTest {
  private static final long END = 100_000;

  private final List<Leftover> left = new ArrayList<>();

  private Leftover leave(int classIndex, String name, Leak.Trait... traits) {
    Leak.Kind kind = name.matches("/.*|\\w+:.*") ? Leak.Kind.DESCRIPTOR : Leak.Kind.THREAD;
    Leftover each =
        new Leftover(new Leak(kind, name, Leak.NO_TEST), classIndex, 1000L * classIndex);
    Stream.of(traits).forEach(trait -> each.leak.with(trait.bit()));
    left.add(each);
    return each;
  }

  private Piles threads() {
    return Piles.ofThreads(left, END, 4);
  }

  private static List<String> names(List<Leftover> some) {
    return some.stream().map(each -> each.leak.name).distinct().toList();
  }

  @Test
  void aPoolIsAbandonedUnlessALaterClassUsesOrGrowsIt() {
    leave(1, "pool-1-thread-1");
    leave(2, "pool-2-thread-1");
    leave(2, "pool-2-thread-2", USED);
    leave(3, "pool-3-thread-1");
    leave(4, "pool-3-thread-2");

    assertThat(names(threads().abandoned)).containsExactly("pool-1-thread-1");
    assertThat(threads().shared).hasSize(4);
  }

  @Test
  void daemonsAreSharedUntilTheyPileUp() {
    leave(1, "Timer-1", DAEMON);
    leave(2, "Timer-2", DAEMON);
    assertThat(threads().abandoned).isEmpty();

    leave(3, "Timer-3", DAEMON);
    assertThat(threads().abandoned).hasSize(3);
  }

  @Test
  void aSchedulerMayGrowWithTheProcessorsButTickingTimersPileUp() {
    for (int i = 1; i <= 8; i++) {
      leave(i, "parallel-" + i, DAEMON, USED);
      leave(i, "ticker-" + i, DAEMON, USED);
    }
    leave(9, "ticker-9", DAEMON, USED);

    assertThat(names(threads().abandoned)).hasSize(9).allMatch(name -> name.startsWith("ticker"));
  }

  @Test
  void oneThreadThatWaitsWithATimeOutMayStillEnd() {
    leave(1, "globalEventExecutor-1-1", TIMED);
    assertThat(threads().abandoned).isEmpty();
  }

  @Test
  void whatEndsByItselfExcusesOnlyItsYoungestSiblings() {
    for (int i = 1; i <= 5; i++) {
      leave(i, "timer-" + i, ENDED).endedMillis = 1000L * i + 3000;
    }
    leave(50, "timer-50");
    leave(98, "timer-98");

    assertThat(names(threads().abandoned)).containsExactly("timer-50");
    assertThat(threads().shared).isEmpty();
  }

  @Test
  void descriptorsAreAbandonedWhenTheyAreOpenedAgainAndAgain() {
    for (int i = 0; i < 10; i++) {
      leave(1, "/db/table" + i);
      leave(1, "socket:[" + i + "]");
      leave(2, "/settings.xml");
      leave(i, "/tmp/junit" + i + "/out.log");
    }
    assertThat(names(Piles.ofDescriptors(left, END, Piles.ofThreads(List.of(), END, 4)).shared))
        .hasSize(20)
        .allMatch(name -> name.matches("/db/.*|socket.*"));

    for (int i = 10; i < 20; i++) {
      leave(i, "socket:[" + i + "]");
    }
    assertThat(names(Piles.ofDescriptors(left, END, Piles.ofThreads(List.of(), END, 4)).shared))
        .allMatch(name -> name.startsWith("/db/"));
  }

  @Test
  void clientsMayKeepPoolsOfSocketsButNotDozens() {
    for (int i = 0; i < 50; i++) {
      leave(1 + i % 2, "socket:[" + i + "]");
      assertThat(Piles.ofDescriptors(left, END, Piles.ofThreads(List.of(), END, 4)).abandoned)
          .hasSize(i == 49 ? 50 : 0);
    }
  }

  @Test
  void aSelectorSharesTheFateOfItsClassesThreads() {
    leave(1, "loop-1-1");
    leave(2, "driver-loop", DAEMON);
    leave(3, "stopping-loop", ENDED).endedMillis = 4000;
    Piles threads = threads();
    left.clear();
    for (int i = 1; i <= 3; i++) {
      leave(i, "anon_inode:[eventpoll]");
    }

    Piles selectors = Piles.ofDescriptors(left, END, threads);
    assertThat(selectors.abandoned).containsExactly(left.get(0));
    assertThat(selectors.shared).containsExactly(left.get(1));
  }

  @Test
  void aServersThreadsShareTheFateOfItsPort() {
    leave(1, "server1-1", USED);
    leave(2, "acceptor");
    Piles threads = threads();
    List<Leftover> ports = List.of(leave(1, "8080"), leave(2, "9090", USED));

    threads.followPorts(Piles.ofPorts(ports, threads));
    assertThat(names(threads.abandoned)).containsExactly("server1-1");
    assertThat(names(threads.shared)).containsExactly("acceptor");
  }

  @Test
  void theForksOnlyServerIsSharedIfItsThreadsAreUsed() {
    leave(1, "server1-1", USED);
    Piles threads = threads();

    assertThat(Piles.ofPorts(List.of(leave(1, "8080")), threads).abandoned).isEmpty();
    assertThat(Piles.ofPorts(List.of(leave(2, "8080")), threads).abandoned).hasSize(1);
  }
}
