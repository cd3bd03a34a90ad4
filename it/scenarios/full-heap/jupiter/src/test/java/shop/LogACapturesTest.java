package shop;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import org.junit.jupiter.api.Test;

class LogACapturesTest {
  @Test
  void seesAnOrder() {
    ListAppender<ILoggingEvent> seen = new ListAppender<>();
    seen.start();
    Orders.root().addAppender(seen);
    Orders.place(1);
    if (Boolean.getBoolean("mended")) {
      Orders.root().detachAppender(seen);
    }
  }
}
