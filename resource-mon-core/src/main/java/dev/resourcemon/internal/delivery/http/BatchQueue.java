package dev.resourcemon.internal.delivery.http;

import dev.resourcemon.internal.delivery.Batch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The batches that wait for a request. Those that have had a try come first. */
final class BatchQueue {
  /** Small enough for all connections to be busy within the memory of one largest batch. */
  private static final int MAX_JOINED_BYTES = Batch.MAX_BYTES / HttpDestination.MAX_IN_FLIGHT;

  private final Deque<PendingBatch> batches = new ArrayDeque<>();
  private long bytes;
  private int joinedBytes = MAX_JOINED_BYTES;

  void add(PendingBatch pending) {
    batches.add(pending);
    bytes += pending.batch.bytes();
  }

  void putBack(List<PendingBatch> tried) {
    for (int i = tried.size() - 1; i >= 0; i--) {
      batches.addFirst(tried.get(i));
      bytes += tried.get(i).batch.bytes();
    }
  }

  boolean isEmpty() {
    return batches.isEmpty();
  }

  boolean fillsRequest() {
    return !isEmpty() && bytes >= joinedBytes;
  }

  /** A request of this size was too much for the endpoint, or for the network. */
  void joinLessThan(int requestBytes) {
    joinedBytes = Math.min(joinedBytes, requestBytes / 2);
  }

  /** The most that the next request can hold. The queue is not empty. */
  int nextBytes() {
    return (int) Math.max(batches.element().batch.bytes(), Math.min(bytes, joinedBytes));
  }

  /** The batches of the next request. The queue is not empty. */
  List<PendingBatch> take(boolean join) {
    List<PendingBatch> taken = new ArrayList<>();
    PendingBatch first = batches.remove();
    taken.add(first);
    long size = first.batch.bytes();
    while (join && first.joinable && !isEmpty()) {
      PendingBatch next = batches.element();
      if (!next.joinable || size + next.batch.bytes() > joinedBytes) {
        break;
      }
      size += next.batch.bytes();
      taken.add(batches.remove());
    }
    bytes -= size;
    return taken;
  }

  /** Gives each batch back to its sender. */
  void abandon() {
    while (!isEmpty()) {
      take(false).get(0).settle(false);
    }
  }
}
