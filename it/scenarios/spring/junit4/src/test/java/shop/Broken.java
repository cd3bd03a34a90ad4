package shop;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
public class Broken {
  @Bean
  String database() {
    throw new IllegalArgumentException();
  }
}
