package shop;

import org.junit.jupiter.api.Test;

class StaticInitTest {
  @org.junit.jupiter.api.extension.RegisterExtension
  static final org.junit.jupiter.api.extension.AfterAllCallback SLOW = slowly();

  private static org.junit.jupiter.api.extension.AfterAllCallback slowly() {
    try {
      Thread.sleep(300);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return context -> {};
  }

  @Test
  void first() {}
}
