package shop;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.client.TestRestTemplate;

/** Its request leaves new threads in the client, and both ends of a connection. */
class BCallsTest extends AServerTest {
  @Autowired TestRestTemplate client;

  @Test
  void calls() {
    client.getForEntity("/", String.class);
  }
}
