package troubled;

import org.junit.jupiter.api.Test;

class WarehouseTest {
  @Test
  void mayCrash() {
    if (Boolean.getBoolean("crash")) {
      Runtime.getRuntime().halt(1);
    }
  }
}
