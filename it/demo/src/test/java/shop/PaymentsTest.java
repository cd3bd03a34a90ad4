package shop;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

class PaymentsTest {
  @Test
  void chargesAtOnce() throws InterruptedException {
    assertTrue(new Payments(cents -> true).charge(800));
  }

  @Test
  void retriesAfterAHiccup() throws InterruptedException {
    AtomicInteger calls = new AtomicInteger();
    assertTrue(new Payments(cents -> calls.incrementAndGet() > 1).charge(800));
  }

  @Test
  void givesUpWhenTheGatewayIsDown() throws InterruptedException {
    assertFalse(new Payments(cents -> false).charge(800));
  }

  @Test
  @Disabled("The shop has no refunds")
  void refunds() throws InterruptedException {
    assertTrue(new Payments(cents -> cents > 0).charge(-800));
  }
}
