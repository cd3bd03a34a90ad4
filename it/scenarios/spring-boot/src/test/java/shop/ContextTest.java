package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;

@SpringBootTest
class ContextTest {
  @SpringBootApplication
  static class Shop {
    @Bean
    String slowGreeting() throws InterruptedException {
      Thread.sleep(1000);
      return "hello";
    }
  }

  @Autowired String slowGreeting;

  @Test
  void greets() {
    assertEquals("hello", slowGreeting);
  }
}
