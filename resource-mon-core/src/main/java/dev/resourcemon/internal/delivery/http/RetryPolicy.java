package dev.resourcemon.internal.delivery.http;

import java.util.ArrayList;
import java.util.List;

/** Acts on a request's result: its batches are delivered, queued again or given back. */
final class RetryPolicy {
  /** With nothing accepted between them, these show a server that takes no request of any size. */
  private static final int MOST_ROWS_TOO_LARGE = 20;

  private final Endpoint endpoint;
  private final BatchQueue queue;
  private final Throttle throttle;
  private final CircuitBreaker breaker;
  private final HttpWarnings warnings;
  private int rowsTooLarge;

  RetryPolicy(
      Endpoint endpoint,
      BatchQueue queue,
      Throttle throttle,
      CircuitBreaker breaker,
      HttpWarnings warnings) {
    this.endpoint = endpoint;
    this.queue = queue;
    this.throttle = throttle;
    this.breaker = breaker;
    this.warnings = warnings;
  }

  void apply(HttpCall call, HttpResult result) {
    HttpResult.Kind kind = result.kind();
    boolean joined = call.batches.size() > 1;
    if (kind == HttpResult.Kind.ACCEPTED) {
      accepted(call, result);
    } else if (kind == HttpResult.Kind.FAILED) {
      failed(call, result);
    } else if (kind == HttpResult.Kind.TOO_LARGE && call.body.rows() > 1) {
      queue.joinLessThan(call.body.bytes());
      queue.putBack(joined ? call.batches : call.batches.get(0).split());
    } else if (kind == HttpResult.Kind.INVALID && joined) {
      // Or one damaged batch would hold back the same neighbours in every resend.
      call.batches.forEach(pending -> pending.joinable = false);
      queue.putBack(call.batches);
    } else {
      if (kind == HttpResult.Kind.HOPELESS
          || (kind == HttpResult.Kind.TOO_LARGE && ++rowsTooLarge >= MOST_ROWS_TOO_LARGE)) {
        breaker.stop();
      }
      warnings.undelivered(result);
      call.settle(false);
    }
  }

  private void accepted(HttpCall call, HttpResult result) {
    rowsTooLarge = 0;
    breaker.accepted();
    throttle.accepted(call);
    if (!Acknowledgement.isGivenBy(result)) {
      warnings.unacknowledged(result);
      call.settle(false);
    } else if (endpoint.waits() && result.status == 202) {
      warnings.notWaitedFor();
      call.settle(false);
    } else {
      warnings.accepted(result, call.body.rows());
      call.settle(true);
    }
  }

  /** The one retry is each batch's own, since a request can hold both first and last tries. */
  private void failed(HttpCall call, HttpResult result) {
    long now = System.nanoTime();
    if (call.isRetry()) {
      breaker.failed(result.isTimeOut(), now);
      warnings.undelivered(result);
    }
    if (result.isTimeOut() && call.batches.size() > 1) {
      queue.joinLessThan(call.body.bytes());
    }
    List<PendingBatch> retries = new ArrayList<>();
    for (PendingBatch pending : call.batches) {
      if (pending.retried) {
        pending.settle(false);
      } else {
        pending.retried = true;
        retries.add(pending);
      }
    }
    queue.putBack(retries);
    if (!retries.isEmpty() || result.status == 429) {
      throttle.backOff(result, now);
    }
  }
}
