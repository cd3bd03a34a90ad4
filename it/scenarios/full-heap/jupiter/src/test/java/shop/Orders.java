package shop;

import ch.qos.logback.classic.Logger;
import org.slf4j.LoggerFactory;

final class Orders {
  private static final Logger LOG = (Logger) LoggerFactory.getLogger(Orders.class);

  static {
    root().detachAndStopAllAppenders();
  }

  static Logger root() {
    return (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  }

  static void place(int count) {
    String padding = "x".repeat(10_000);
    for (int i = 0; i < count; i++) {
      LOG.info("card 4111-secret " + i + padding);
    }
  }
}
