package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CartTest {
  @Test
  void isInItsModule() {
    assertEquals("shop", Cart.class.getModule().getName());
  }
}
