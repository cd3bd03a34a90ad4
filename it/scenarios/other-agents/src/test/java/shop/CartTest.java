package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

class CartTest {
  @Test
  void isCovered() {
    assertEquals(1, new Cart().size());
  }

  @Test
  void mocksAFinalClass() {
    assertEquals(0, Mockito.mock(Cart.class).size());
  }

  @Test
  void seesItsArgLine() {
    assertEquals("good day", System.getProperty("greeting"));
  }
}
