package shop;

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@Disabled
class DisabledTest {
  @Test
  void first() {}

  @Nested
  class Inner {
    @Test
    void second() {}
  }
}
