package shop;

import org.junit.jupiter.api.RepeatedTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig(MBrokenTest.Broken.class)
class MBrokenTest {
  @Configuration
  static class Broken {
    @Bean
    String database() {
      throw new IllegalArgumentException("cannot log in with " + "hunter" + 3);
    }
  }

  @RepeatedTest(2)
  void runs() {}
}
