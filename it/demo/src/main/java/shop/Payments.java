package shop;

import java.util.function.LongPredicate;

record Payments(LongPredicate gateway) {
  private static final int ATTEMPTS = 4;

  /** Worth finding: the tests cannot shorten these waits. */
  boolean charge(long cents) throws InterruptedException {
    for (int attempt = 1; !gateway.test(cents); attempt++) {
      if (attempt == ATTEMPTS) {
        return false;
      }
      Thread.sleep(150L << attempt);
    }
    return true;
  }
}
