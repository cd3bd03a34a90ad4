package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CartTest {
  private static final Product MUG = new Product(1, "red mug", 800);

  @Test
  void startsEmpty() {
    assertEquals(0, new Cart().cents());
  }

  @Test
  void addsUpItsLines() {
    assertEquals(4100, new Cart().add(MUG, 2).add(new Product(2, "teapot", 2500), 1).cents());
  }

  @Test
  void refusesAQuantityOfZero() {
    assertThrows(IllegalArgumentException.class, () -> new Cart().add(MUG, 0));
  }

  @ParameterizedTest(name = "{0} mugs cost {1}")
  @CsvSource({"1, 800", "9, 7200", "10, 7200", "50, 36000"})
  void discountsInBulk(int quantity, long cents) {
    assertEquals(cents, new Cart().add(MUG, quantity).cents());
  }
}
