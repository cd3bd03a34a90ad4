package shop;

import org.junit.jupiter.api.Test;

class ZTidyTest {
  @Test
  void connects() {
    Driver.connect();
  }
}
