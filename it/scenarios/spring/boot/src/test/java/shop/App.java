package shop;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.ServletWebServerFactoryAutoConfiguration;
import org.springframework.context.annotation.Bean;

@SpringBootConfiguration
@ImportAutoConfiguration(ServletWebServerFactoryAutoConfiguration.class)
class App {
  interface Mail {}

  static class Billing {}

  @Bean
  Mail mail() {
    return new Mail() {};
  }

  @Bean
  Billing billing() {
    return new Billing();
  }
}
