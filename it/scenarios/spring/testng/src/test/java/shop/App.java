package shop;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

@Configuration
public class App {
  @Bean
  ThreadPoolTaskExecutor tasks() {
    return new ThreadPoolTaskExecutor();
  }
}
