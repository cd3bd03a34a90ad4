package shop;

import org.junit.Test;

public class CheckoutIT {
  @Test
  public void pays() {}
}
