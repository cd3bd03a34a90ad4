package shop;

import org.junit.jupiter.api.Test;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig(App.class)
abstract class Base {
  @Test
  void runs() {}
}
