package shop;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;
import org.mockito.Mockito;

class MocksAloneTest {
  interface Mailer {
    void send(Object message);
  }

  /** It refers to the mock that is given it, so Mockito's weak map never lets go of either. */
  record Letter(Mailer replyTo, byte[][] pages) {}

  @RepeatedTest(12)
  void sends() {
    Mailer mailer = Mockito.mock(Mailer.class);
    mailer.send(new Letter(mailer, new byte[100][100_000]));
  }

  @AfterEach
  void forget() {
    if (Boolean.getBoolean("mended")) {
      Mockito.framework().clearInlineMocks();
    }
  }
}
