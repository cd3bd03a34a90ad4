package shop;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"EUR", "CHF"})
class CurrencyTest {
  CurrencyTest(String currency) {}

  @Test
  void converts() {}
}
