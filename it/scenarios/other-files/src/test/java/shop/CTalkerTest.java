package shop;

import org.junit.jupiter.api.Test;

/** Surefire keeps this in the temp folder until it writes the class's report. */
class CTalkerTest {
  @Test
  void prints() {
    String line = "x".repeat(10_000);
    for (int i = 0; i < 1500; i++) {
      System.out.println(line);
    }
  }
}
