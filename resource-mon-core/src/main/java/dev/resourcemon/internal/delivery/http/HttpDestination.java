package dev.resourcemon.internal.delivery.http;

import dev.resourcemon.internal.delivery.Batch;
import dev.resourcemon.internal.delivery.Deadline;
import dev.resourcemon.internal.delivery.Destination;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Posts batches to Tinybird's Events API, a few requests at a time.
 *
 * <p>Other threads only run the requests. The caller's thread starts them, ends them at their
 * time-out and acts on their results, so nothing that hangs, not even a name look-up, can hold it.
 */
public final class HttpDestination implements Destination {
  static final int MAX_IN_FLIGHT = 6;

  private final Endpoint endpoint;
  private final Timeouts timeouts;
  private final HttpSender sender;
  private final CircuitBreaker breaker;
  private final Throttle throttle;
  private final HttpWarnings warnings;
  private final RetryPolicy policy;
  private final Deadline deadline = new Deadline();
  private final BatchQueue queue = new BatchQueue();

  /** The requests in flight, oldest first. */
  private final List<HttpCall> calls = new ArrayList<>();

  private final Semaphore wakeUps = new Semaphore(0);

  public HttpDestination(Endpoint endpoint, @Nullable HttpProxy proxy, Timeouts timeouts, Log log) {
    this.endpoint = endpoint;
    this.timeouts = timeouts;
    sender = new HttpSender(endpoint, proxy, timeouts);
    breaker = new CircuitBreaker(timeouts);
    throttle = new Throttle(timeouts, deadline);
    warnings = new HttpWarnings(endpoint, proxy, timeouts, log);
    policy = new RetryPolicy(endpoint, queue, throttle, breaker, warnings);
    warnings.ifExposed();
  }

  @Override
  public void send(Batch batch, Consumer<Batch> receipt) {
    enqueue(new PendingBatch(batch, receipt));
    work(false);
  }

  @Override
  public void flush() {
    work(true);
  }

  @Override
  public void hurry(long millis) {
    deadline.finishWithin(millis);
    wakeUps.release();
  }

  @Override
  public String describe(long rows) {
    return "sent "
        + Formats.count(rows, "row")
        + " to "
        + endpoint.datasource()
        + " at "
        + endpoint.base();
  }

  @Override
  public void close() {
    flush();
    sender.close(deadline);
    warnings.sumUp();
  }

  private void enqueue(PendingBatch pending) {
    if (pending.batch.bytes() <= Batch.MAX_BYTES) {
      queue.add(pending);
    } else if (pending.batch.rows() > 1) {
      pending.split().forEach(this::enqueue);
    } else {
      warnings.rowTooLarge(pending.batch.bytes());
      pending.settle(false);
    }
  }

  /** Returns when no request waits for its turn and, for a flush, none for its result. */
  private void work(boolean flushing) {
    finishCalls();
    startCalls(flushing);
    while (hasRequest(flushing) || (flushing && !calls.isEmpty())) {
      try {
        awaitNextStep(flushing);
      } catch (InterruptedException e) {
        giveUp();
        Thread.currentThread().interrupt();
        return;
      }
      startCalls(flushing);
    }
  }

  /** Batches that are to be joined stay in the queue until they fill a request. */
  private boolean hasRequest(boolean flushing) {
    boolean idleInAHurry = deadline.isSet() && calls.isEmpty() && !throttle.isPausing();
    return !queue.isEmpty()
        && (flushing || !throttle.joinsBatches() || queue.fillsRequest() || idleInAHurry);
  }

  /** Whether the next request may join those in flight, which memory limits too. */
  private boolean hasRoom() {
    if (calls.size() == MAX_IN_FLIGHT) {
      return false;
    }
    long inFlight = calls.stream().mapToLong(call -> call.body.bytes()).sum();
    return calls.isEmpty() || inFlight + queue.nextBytes() <= Batch.MAX_BYTES;
  }

  /** Waits until there is something to do, and counts the wait against the limit that it is for. */
  private void awaitNextStep(boolean flushing) throws InterruptedException {
    boolean retrying = throttle.isPausing() || calls.stream().anyMatch(HttpCall::isRetry);
    boolean paced = hasRequest(flushing) && hasRoom();
    long start = System.nanoTime();
    long oldest = calls.isEmpty() ? start : calls.get(0).start;
    long time = Math.min(breaker.timeLeft(), deadline.nanosLeft());
    if (!calls.isEmpty()) {
      time = Math.min(time, oldest + timeouts.request - start);
    }
    wakeUps.tryAcquire(
        paced ? Math.min(time, throttle.timeToStart(start)) : time, TimeUnit.NANOSECONDS);
    long now = System.nanoTime();
    long waited = now - start;
    if (!paced && !queue.isEmpty()) {
      throttle.queued(waited);
    }
    boolean failed = finishCalls();
    if (failed || retrying || waited >= breaker.failureTimeLeft()) {
      breaker.waitedOnFailure(waited);
    } else if (now - oldest > timeouts.slowAnswer
        || (paced && throttle.isSlowedDown())
        || waited >= breaker.timeLeft()) {
      breaker.waitedOnSlowness(waited);
    }
    if (breaker.timeLeft() <= 0) {
      warnings.outOfTime(breaker.failureTimeLeft() <= 0);
      giveUp();
    }
  }

  private void startCalls(boolean flushing) {
    if (deadline.hasPassed() && !(queue.isEmpty() && calls.isEmpty())) {
      warnings.deadlineMissed();
      giveUp();
    }
    while (!queue.isEmpty()) {
      long now = System.nanoTime();
      if (!breaker.allowsSending(now)) {
        queue.abandon();
      } else if (throttle.missesDeadline(now)) {
        warnings.deadlineMissed();
        queue.abandon();
      } else if (hasRequest(flushing) && hasRoom() && throttle.timeToStart(now) <= 0) {
        calls.add(new HttpCall(sender, queue.take(throttle.joinsBatches()), wakeUps::release));
        throttle.started(now);
      } else {
        return;
      }
    }
  }

  /** Acts on each request that is done or overdue. Returns whether one failed or hung. */
  private boolean finishCalls() {
    wakeUps.drainPermits();
    boolean trouble = false;
    for (HttpCall call : new ArrayList<>(calls)) {
      boolean done = call.isDone();
      if (done || System.nanoTime() - call.start >= timeouts.request) {
        calls.remove(call);
        HttpResult result = call.finish();
        HttpResult.Kind kind = result.kind();
        trouble |= !done || (kind != HttpResult.Kind.ACCEPTED && kind != HttpResult.Kind.TOO_LARGE);
        policy.apply(call, result);
      }
    }
    return trouble;
  }

  private void giveUp() {
    breaker.stop();
    for (HttpCall call : calls) {
      HttpResult result = call.finish();
      if (result.kind() == HttpResult.Kind.ACCEPTED) {
        policy.apply(call, result);
      } else {
        call.settle(false);
      }
    }
    calls.clear();
    queue.abandon();
  }
}
