package dev.resourcemon.internal.delivery.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.delivery.DeliveryFixture;
import dev.resourcemon.internal.delivery.WireServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpAnswerTest extends DeliveryFixture {
  /** Sends five batches of two rows, each when the last is settled. */
  private void deliverInTurn(Timeouts timeouts) {
    try (Delivery delivery = keeping(http(timeouts))) {
      for (int i = 0; i < 10; i += 2) {
        delivery.send(batch(lines(i, i + 2)));
        assertThat(delivery.flush()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "400, 5, refused a request as invalid",
    "401, 1, does not accept the token",
    "403, 1, APPEND scope",
    "404, 1, tb deploy",
    "307, 1, redirects to",
    "413, 15, even a single row",
    "422, 5, did not write all rows",
    "429, 6, rate limit",
    "500, 6, failed a request and its retry",
    "503, 6, failed a request and its retry",
  })
  void aRefusalIsExplainedOnceAndItsRowsAreKept(int status, int requests, String message)
      throws IOException {
    String echo = "why\n" + TOKEN + " " + TOKEN.substring(0, 20) + "z".repeat(5000);
    server.behaviour =
        request -> WireServer.answer(status, echo, "Location: " + server.url() + "/" + TOKEN);
    deliverInTurn(CALM);

    assertThat(server.requests)
        .hasSize(requests)
        .allMatch(request -> request.head().startsWith("POST /v0/"));
    assertThat(keptLines()).containsExactlyInAnyOrderElementsOf(lines(0, 10));
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains(message, "HTTP " + status, "***").hasSizeLessThan(700);
    assertThat(warnings.get(1))
        .startsWith("kept 10 undelivered rows in " + kept())
        .endsWith("run: mvn again");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\n", "{\"quarantined_rows\":\"many\"}", "[]", "\"ok\"", "{}\n{}"})
  void aCollectorMayAnswerWithJsonOrWithNothing(String body) {
    server.behaviour = request -> WireServer.answer(200, body);
    deliverInTurn(CALM);

    assertThat(server.requests).hasSize(5);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | <!DOCTYPE html><title>Sign in</title>                 | a web page
          202 | <p>{"successful_rows":2,"quarantined_rows":0}</p>     | a web page
          200 | Please sign in                                        | text that is not JSON
          203 | {{portal.title}}                                      | text that is not JSON
          200 | 200 OK                                                | text that is not JSON
          200 | {"successful_rows":2                                  | text that is not JSON
          """)
  void anyOtherAnswerKeepsTheRowsWhateverItsStatus(int status, String body, String what)
      throws IOException {
    server.behaviour = request -> WireServer.answer(status, body);
    deliverInTurn(CALM);

    assertThat(keptLines()).isEqualTo(lines(0, 10));
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0))
        .contains("answered with " + what + " (HTTP " + status + ": " + body + ")");
  }

  @ParameterizedTest
  @CsvSource({"application/json, 0", "text/html, 2"})
  void aBodyThatIsTooLongToReadIsJudgedByItsType(String type, int kept) throws IOException {
    server.behaviour = request -> WireServer.answer(200, " ".repeat(9000), "Content-Type: " + type);
    deliver(http(CALM), 1, 2);

    assertThat(keptLines()).hasSize(kept);
  }

  @Test
  void quarantinedRowsAreCounted() {
    server.behaviour =
        request -> WireServer.answer(202, "{\"successful_rows\":1,\"quarantined_rows\": 1}");
    deliverInTurn(CALM);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("quarantined 5 rows", "metrics_quarantine");
  }

  @Test
  void aLinkageErrorBlamesTheJvmAndEndsSending() {
    HttpResult result = new HttpResult(new NoSuchFieldError("TCP_KEEPIDLE"));
    new HttpWarnings(endpoint(server.url()), null, CALM, this).undelivered(result);

    assertThat(result.kind()).isEqualTo(HttpResult.Kind.HOPELESS);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("Java " + System.getProperty("java.version"), "NoSuchFieldError: TCP_KEEPIDLE")
        .doesNotContain("proxy");
  }

  @Test
  void aBatchThatIsTooLargeIsSplit() {
    server.behaviour =
        request -> request.lines().size() > 3 ? WireServer.answer(413, "") : server.accept(request);
    deliver(http(CALM), 2, 25);

    assertThat(server.acceptedLines).containsExactlyInAnyOrderElementsOf(lines(0, 50));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 429, 502})
  void aRetryThatWorksLeavesNoWarning(int status) {
    WireServer.Action fault = status == 0 ? WireServer.RESET : WireServer.answer(status, "");
    server.behaviour = request -> server.requests.size() % 2 == 1 ? fault : server.accept(request);
    deliverInTurn(CALM);

    assertThat(server.acceptedLines).isEqualTo(lines(0, 10));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRetryWaitsAsLongAsItIsTold() {
    List<Long> arrivals = new CopyOnWriteArrayList<>();
    server.behaviour =
        request -> {
          arrivals.add(System.nanoTime());
          return arrivals.size() == 1
              ? WireServer.answer(429, "", "Retry-After: 1")
              : server.accept(request);
        };
    deliver(http(CALM), 1, 1);

    assertThat(arrivals.get(1) - arrivals.get(0)).isGreaterThanOrEqualTo(1_000_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          429 | 2                             | 5  | 2000000000
          429 | ''                            | 5  | 5000000000
          429 | soon                          | -1 | -1
          429 | 99999999999999999999          | '' | 9223372036854775807
          429 | Fri, 31 Dec 9999 23:59:59 GMT | '' | 9223372036854775807
          429 | Fri, 31 Dec 1999 23:59:59 GMT | '' | 0
          503 | ''                            | 5  | -1
          """)
  void thePauseFollowsTheHeaders(int status, String retryAfter, String reset, long nanos) {
    HttpResult result =
        new HttpResult(
            status,
            false,
            Map.of("retry-after", retryAfter, "x-ratelimit-reset", reset),
            new byte[0],
            true);

    assertThat(result.askedPause()).isEqualTo(nanos);
  }

  @Test
  void onlyTheStartOfAnEndlessBodyIsRead() {
    server.behaviour =
        request -> WireServer.endless("HTTP/1.1 400 X\r\n\r\n", "blah ".repeat(999), 0);
    deliver(http(CALM), 1, 1);

    assertThat(warnings.get(0)).contains("HTTP 400: blah blah");
  }

  @ParameterizedTest
  @ValueSource(strings = {"aaaaaaaaaaaaaaaa", "a: b\r\n"})
  void endlessHeadersAreAFailure(String piece) throws IOException {
    server.behaviour = request -> WireServer.endless("HTTP/1.1 202 X\r\n", piece, 0);
    deliver(http(CALM), 1, 1);

    assertThat(keptLines()).hasSize(1);
  }

  @Test
  void aSilentEndpointGetsOneBatchAndItsRetry() throws IOException {
    server.behaviour = request -> WireServer.SILENCE;
    deliverInTurn(timeouts(200, 600_000));

    assertThat(server.requests).hasSizeLessThanOrEqualTo(2);
    assertThat(keptLines()).isEqualTo(lines(0, 10));
    assertThat(warnings.get(0)).contains("cannot reach " + server.url() + " (no answer in 200 ms)");
  }

  @Test
  void drippingHeadersEndAtTheDeadline() throws IOException {
    server.behaviour = request -> WireServer.endless("HTTP/1.1 202 X\r\nA: ", "a", 50);
    deliverInTurn(timeouts(200, 600_000));

    assertThat(keptLines()).isEqualTo(lines(0, 10));
  }

  @Test
  void aBatchStaysAcceptedIfAJsonBodyDripsButTheWaitsAddUp() throws IOException {
    server.behaviour =
        request ->
            WireServer.endless("HTTP/1.1 202 X\r\nContent-Type: application/json\r\n\r\n", " ", 50);
    deliverInTurn(timeouts(2000, 2500));

    assertThat(server.requests).hasSize(2);
    assertThat(keptLines()).doesNotContainAnyElementsOf(lines(0, 2)).containsAll(lines(4, 10));
    assertThat(warnings.get(0)).startsWith("waited 2.5 s in all");
  }

  @Test
  void theFailureLimitEndsRequestsThatAreStillInFlight() throws IOException {
    server.behaviour = request -> WireServer.SILENCE;
    deliver(http(timeouts(600_000, 200)), 100, 2);

    assertThat(server.requests).hasSizeLessThanOrEqualTo(HttpDestination.MAX_IN_FLIGHT);
    assertThat(keptLines()).containsExactlyInAnyOrderElementsOf(lines(0, 200));
  }

  @Test
  void rateLimitsCountAsFailuresToo() throws IOException {
    server.behaviour = request -> WireServer.answer(429, "", "Retry-After: 500");
    deliverInTurn(timeouts(600_000, 300));

    assertThat(keptLines()).isEqualTo(lines(0, 10));
  }

  @Test
  void anEndpointThatWasDownIsTriedAgainAfterARest() {
    Timeouts timeouts = Timeouts.ofBuild();
    CircuitBreaker breaker = new CircuitBreaker(timeouts);
    breaker.failed(true, 0);

    assertThat(breaker.allowsSending(timeouts.rest - 1)).isFalse();
    assertThat(breaker.allowsSending(timeouts.rest)).isTrue();
    breaker.waitedOnFailure(timeouts.failureLimit);
    assertThat(breaker.allowsSending(timeouts.rest)).isFalse();
  }

  @Test
  void anInterruptKeepsTheRowsAndStaysSet() throws IOException {
    server.behaviour = request -> WireServer.SILENCE;
    Thread.currentThread().interrupt();
    deliverInTurn(CALM);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(keptLines()).isEqualTo(lines(0, 10));
  }

  @Test
  void aServerThatTakesNoRowOfAnySizeIsGivenUp() throws IOException {
    server.behaviour = request -> WireServer.answer(413, "");
    deliver(http(CALM), 20, 25);

    assertThat(server.requests).hasSizeLessThan(150);
    assertThat(keptLines()).containsExactlyInAnyOrderElementsOf(lines(0, 500));
  }
}
