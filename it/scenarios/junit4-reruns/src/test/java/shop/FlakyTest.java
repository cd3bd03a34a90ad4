package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class FlakyTest {
  static int tries;

  @Test
  public void steady() {}

  @Test
  public void passesThirdTime() {
    assertEquals(3, ++tries);
  }
}
