package shop;

import org.junit.jupiter.api.Test;

class CheckoutIT {
  @Test
  void pays() {}
}
