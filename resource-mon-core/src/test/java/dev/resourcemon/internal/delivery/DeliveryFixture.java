package dev.resourcemon.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server, a folder for kept rows and a log. A test that would hang fails by its time limit. */
@Timeout(120)
abstract class DeliveryFixture implements Log {
  static final String TOKEN = "p.eyJ1IjogIjAxMjM0NTY3ODkifQ.s3cr3t-Signature_0";

  /** No test on a busy machine comes near these limits by accident. */
  static final Timing CALM = timing(600_000, 600_000);

  final WireServer server = new WireServer();
  final List<String> infos = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  @TempDir Path temp;

  static Timing timing(int requestMillis, int patienceMillis) {
    return new Timing(
        Duration.ofMillis(requestMillis),
        Duration.ofMillis(patienceMillis),
        false,
        Duration.ofMillis(1),
        Duration.ofHours(1),
        Duration.ZERO);
  }

  @AfterEach
  void stopServer() throws IOException {
    server.close();
    assertThat(infos + " " + warnings).doesNotContain("s3cr3t", "eyJ1IjogIj");
  }

  @Override
  public void info(String message) {
    infos.add(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  Endpoint endpoint(String url) {
    return Endpoint.of(url, "metrics", false, new Token(TOKEN, "THE_TOKEN"), this);
  }

  Destination http(Timing timing) {
    return new HttpDestination(endpoint(server.url()), null, timing, this);
  }

  Path kept() {
    return temp.resolve("kept");
  }

  Delivery keeping(Destination destination) {
    return new KeepingDelivery(
        destination, new Keeper(kept(), new Spares(false), () -> "mvn again", this), this);
  }

  /** Delivers the rows 0 to batches * size, and closes the destination. */
  void deliver(Destination destination, int batches, int size) {
    try (Delivery delivery = keeping(destination)) {
      for (int i = 0; i < batches; i++) {
        delivery.send(batch(lines(i * size, (i + 1) * size)));
      }
      assertThat(delivery.flush()).isTrue();
    }
  }

  void resend(Destination destination) throws IOException {
    new Resend(List.of(kept()), this).to(destination);
  }

  List<String> keptLines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : KeptFiles.list(kept())) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines;
  }

  static List<String> lines(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            id -> "{\"event_type\":\"test\",\"test_nodeid\":\"é\",\"event_id\":\"" + id + "\"}")
        .toList();
  }

  static Batch batch(List<String> lines) {
    Batch batch = new Batch();
    lines.forEach(line -> batch.add((line + "\n").getBytes(UTF_8)));
    return batch;
  }
}
