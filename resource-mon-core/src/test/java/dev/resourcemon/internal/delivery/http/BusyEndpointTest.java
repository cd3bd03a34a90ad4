package dev.resourcemon.internal.delivery.http;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.delivery.Deadline;
import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.delivery.DeliveryFixture;
import dev.resourcemon.internal.delivery.WireServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Endpoints that limit the rate of requests, or answer slowly. */
class BusyEndpointTest extends DeliveryFixture {
  private static final WireServer.Action LIMITED = WireServer.answer(429, "");

  /** Row 0 goes first and alone, as session_start does. Each later row is a batch. */
  private void deliverSession(Timeouts timeouts, int rows) {
    try (Delivery delivery = keeping(http(timeouts))) {
      delivery.send(batch(lines(0, 1)));
      delivery.flush();
      lines(1, rows).forEach(line -> delivery.send(batch(List.of(line))));
    }
  }

  /** The first request gets a 429 and its retry gets through, after which batches are joined. */
  private void afterARateLimit(Function<WireServer.Request, WireServer.Action> behaviour) {
    AtomicInteger count = new AtomicInteger();
    server.behaviour =
        request ->
            switch (count.incrementAndGet()) {
              case 1 -> LIMITED;
              case 2 -> server.accept(request);
              default -> behaviour.apply(request);
            };
  }

  private List<Integer> requestSizes() {
    return server.requests.stream().map(request -> request.lines().size()).toList();
  }

  @Test
  void aHealthyEndpointGetsOneBatchToARequest() {
    deliverSession(CALM, 40);

    assertThat(requestSizes()).hasSize(40).containsOnly(1);
  }

  @Test
  void afterA429BatchesShareARequestAndTheirRowsDoNotChange() {
    afterARateLimit(server::accept);
    deliverSession(CALM, 101);

    assertThat(requestSizes()).containsExactly(1, 1, 100);
    assertThat(server.acceptedLines).isEqualTo(lines(0, 101));
    assertThat(warnings).isEmpty();
  }

  @Test
  void afterASlowAnswerBatchesShareARequest() {
    server.behaviour = request -> server.acceptAfter(50, request);
    deliverSession(calm().slowAnswer(ofMillis(20)).build(), 101);

    assertThat(requestSizes()).containsExactly(1, 100);
  }

  @Test
  void soDoBatchesThatHaveQueuedForLong() {
    server.behaviour = request -> server.acceptAfter(100, request);
    deliverSession(calm().slowQueue(ofMillis(10)).build(), 200);

    assertThat(server.requests).hasSizeLessThan(50);
    assertThat(server.acceptedLines).containsExactlyInAnyOrderElementsOf(lines(0, 200));
  }

  @Test
  void joinedRequestsAreBoundedAndStartBeforeTheFlush() {
    afterARateLimit(server::accept);
    try (Delivery delivery = keeping(http(CALM))) {
      delivery.send(batch(lines(0, 1)));
      delivery.flush();
      for (int i = 0; i < 30; i++) {
        delivery.send(batch(List.of("x".repeat(400_000))));
      }
      assertThat(server.acceptedLines.size()).isGreaterThan(1);
    }

    assertThat(requestSizes().subList(2, 12)).containsOnly(3);
  }

  @ParameterizedTest
  @CsvSource({"429, 2", "503, 2", "422, 1"})
  void joiningGivesNoRowAnExtraTry(int status, int tries) throws IOException {
    afterARateLimit(request -> WireServer.answer(status, ""));
    deliverSession(CALM, 21);

    List<String> sent = server.requests.stream().flatMap(each -> each.lines().stream()).toList();
    assertThat(lines(1, 21)).allMatch(line -> Collections.frequency(sent, line) == tries);
    assertThat(keptLines()).isEqualTo(lines(1, 21));
    assertThat(kept().toFile().list()).hasSize(20);
  }

  @Test
  void aRefusedBatchKeepsItsPlace() {
    server.behaviour = request -> server.requests.size() == 1 ? LIMITED : server.accept(request);
    try (Delivery delivery = keeping(http(CALM))) {
      // Too large to be in flight together, so the second is still waiting at the 429.
      delivery.send(batch(List.of("a".repeat(5_000_000))));
      delivery.send(batch(List.of("b".repeat(5_000_000))));
    }

    assertThat(server.requests.stream().map(request -> request.body().charAt(0)))
        .containsExactly('a', 'a', 'b');
    assertThat(warnings).isEmpty();
  }

  @Test
  void aJoinedRequestThatIsTooLargeIsSentInParts() {
    afterARateLimit(
        request ->
            request.lines().size() > 10 ? WireServer.answer(413, "") : server.accept(request));
    deliverSession(CALM, 101);

    assertThat(server.acceptedLines).containsExactlyInAnyOrderElementsOf(lines(0, 101));
    assertThat(warnings).isEmpty();
  }

  @Test
  void anInvalidBatchDoesNotTakeItsNeighboursWithIt() throws IOException {
    afterARateLimit(
        request ->
            request.lines().containsAll(lines(5, 6))
                ? WireServer.answer(400, "")
                : server.accept(request));
    deliverSession(CALM, 11);

    assertThat(keptLines()).isEqualTo(lines(5, 6));
    assertThat(server.acceptedLines).hasSize(10);
  }

  @Test
  void pastTheTotalLimitASlowEndpointGetsNoMoreAndTheRestIsKept() throws IOException {
    server.behaviour = request -> server.acceptAfter(50, request);
    try (Delivery delivery =
        keeping(http(calm().slowAnswer(ofMillis(10)).totalLimit(ofMillis(400)).build()))) {
      for (String line : lines(0, 100)) {
        delivery.send(batch(List.of(line)));
        delivery.flush();
      }
    }

    List<String> safe = new ArrayList<>(server.acceptedLines);
    safe.addAll(keptLines());
    assertThat(safe).containsAll(lines(0, 100));
    assertThat(server.requests).hasSizeLessThan(20);
    assertThat(warnings.get(0)).startsWith("waited 400 ms in all").contains("that were slow");
  }

  @Test
  void aResendThatGetsOnHasNoTotalLimit() {
    CircuitBreaker renewed = new CircuitBreaker(Timeouts.ofResend());
    long full = renewed.timeLeft();
    renewed.waitedOnSlowness(Timeouts.ofResend().totalLimit - 1);
    renewed.accepted();
    assertThat(renewed.timeLeft()).isEqualTo(full);
  }

  @Test
  void quickAnswersDoNotCountTowardsTheTotalLimit() {
    server.behaviour = request -> server.acceptAfter(100, request);
    try (Delivery delivery = keeping(http(calm().totalLimit(ofSeconds(2)).build()))) {
      for (String line : lines(0, 22)) {
        delivery.send(batch(List.of(line)));
        delivery.flush();
      }
    }

    assertThat(server.acceptedLines).isEqualTo(lines(0, 22));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "429, '', 2000, 4000",
    "429, 3, 3000, 3250",
    "429, 99999999999999999999, 10000, 10250",
    "503, '', 250, 500"
  })
  void pausesAreSpreadOverARange(int status, String retryAfter, long least, long most) {
    Deadline none = new Deadline();
    HttpResult result =
        new HttpResult(status, false, Map.of("retry-after", retryAfter), new byte[0], true);
    List<Long> pauses = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      Throttle throttle = new Throttle(Timeouts.ofBuild(), none);
      long now = System.nanoTime();
      throttle.backOff(result, now);
      pauses.add(throttle.timeToStart(now) / 1_000_000);
    }

    assertThat(pauses).allMatch(pause -> pause >= least && pause <= most);
    assertThat(Collections.max(pauses) - Collections.min(pauses)).isGreaterThan((most - least) / 2);
  }
}
