package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MailerTest {
  private final Mailer mailer = new Mailer();

  @Test
  void sendsAReceipt() throws Exception {
    assertEquals("sent to a@example.com", mailer.send("a@example.com").get());
    mailer.stop();
  }

  /** Worth finding: the mailer is never stopped. */
  @Test
  void sendsTheNewsletter() throws Exception {
    for (String address : new String[] {"a@example.com", "b@example.com", "c@example.com"}) {
      assertEquals("sent to " + address, mailer.send(address).get());
    }
  }
}
