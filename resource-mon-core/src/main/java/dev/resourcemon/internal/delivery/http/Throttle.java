package dev.resourcemon.internal.delivery.http;

import dev.resourcemon.internal.delivery.Deadline;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Decides when the next request may start, and whether batches share requests. Times are
 * System.nanoTime's.
 */
final class Throttle {
  /** Each accepted request takes this part off a gap that a 429 has widened. */
  private static final int RECOVERY_DIVISOR = 50;

  private final Timeouts timeouts;
  private final Deadline deadline;
  private long gap;
  private long lastStart;
  private long pauseStart;
  private long pause;
  private boolean pausing;
  private boolean pauseIsServers;
  private boolean rateLimited;
  private boolean answersSlowly;
  private long queuedNanos;

  Throttle(Timeouts timeouts, Deadline deadline) {
    this.timeouts = timeouts;
    this.deadline = deadline;
    gap = timeouts.gap;
    lastStart = System.nanoTime() - gap;
    pauseStart = lastStart;
  }

  boolean joinsBatches() {
    return rateLimited || answersSlowly || queuedNanos > timeouts.slowQueue || deadline.isSet();
  }

  /** Whether the wait for the next start is a failure's doing. */
  boolean isPausing() {
    return pausing;
  }

  /** Whether the pace is still below the usual, after a 429. */
  boolean isSlowedDown() {
    return gap > timeouts.gap;
  }

  /** Whether the server has asked for a pause that outlasts the deadline. */
  boolean missesDeadline(long now) {
    return pausing && pauseIsServers && timeToStart(now) > deadline.nanosLeft();
  }

  long timeToStart(long now) {
    long paced = lastStart + (deadline.isSet() ? timeouts.gap : gap) - now;
    if (!pausing) {
      return paced;
    }
    long paused = now - pauseStart;
    long length = pause;
    if (deadline.isSet() && !pauseIsServers) {
      // Our own guess must leave time for the retry, and for what follows it.
      length = Math.min(pause, (paused + deadline.nanosLeft()) / 3);
    }
    return Math.max(paced, length - paused);
  }

  void started(long now) {
    lastStart = now;
    pausing = false;
  }

  /** A batch has waited because all connections were busy. */
  void queued(long nanos) {
    queuedNanos += nanos;
  }

  void accepted(HttpCall call) {
    answersSlowly = call.answerNanos() > timeouts.slowAnswer;
    if (call.start - pauseStart >= 0) {
      gap = Math.max(timeouts.gap, gap - gap / RECOVERY_DIVISOR);
    }
  }

  /** Holds back every batch, since a rate limit or an outage would hit the others too. */
  void backOff(HttpResult result, long now) {
    long least = timeouts.pause;
    if (result.status == 429) {
      rateLimited = true;
      gap = Math.max(timeouts.gap, timeouts.pause);
      // A retry is a last try, so it waits until the builds that use up the limit are done.
      least = 2 * timeouts.rateWindow;
    }
    long asked = result.askedPause();
    // The jitter parts builds that were refused together.
    long wanted =
        asked < 0
            ? least + jitter(least)
            : Math.min(asked, timeouts.request) + jitter(timeouts.pause);
    long remaining = pausing ? pauseStart + pause - now : 0;
    pauseIsServers = asked >= 0 || (remaining > 0 && pauseIsServers);
    pause = Math.max(wanted, remaining);
    pauseStart = now;
    pausing = true;
  }

  private static long jitter(long upTo) {
    return ThreadLocalRandom.current().nextLong(upTo + 1);
  }
}
