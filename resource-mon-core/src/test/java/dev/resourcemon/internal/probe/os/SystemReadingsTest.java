package dev.resourcemon.internal.probe.os;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;

/** When the resident memory is read again. The clock and the memory are the test's own. */
class SystemReadingsTest {
  private static final long MICROSECOND = 1000;

  private long now;
  private long resident = 100;
  private final SystemReadings readings =
      new SystemReadings(probe(), new Disk(new File(".")), () -> now);

  private SystemProbe probe() {
    return (SystemProbe)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SystemProbe.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("readResident")) {
                ((SystemState) arguments[0]).rss = resident;
              }
              return switch (method.getName()) {
                case "isResidentCheap" -> true;
                case "containerMemory" -> ABSENT;
                default -> null;
              };
            });
  }

  /** Returns the resident memory after a test that adds one to it. */
  private long afterTest(long micros, boolean wrote) {
    readings.atStart();
    now += micros * MICROSECOND;
    resident++;
    readings.atEnd(micros * MICROSECOND, wrote);
    return readings.snapshot.rss;
  }

  @Test
  void briefTestsShareAReadingForAMillisecond() {
    for (int i = 0; i < 4; i++) {
      assertThat(afterTest(200, false)).isEqualTo(100);
    }
    assertThat(afterTest(200, false)).isEqualTo(105);
  }

  @Test
  void aLongerTestAndOneThatWroteGetTheirOwn() {
    assertThat(afterTest(250, false)).isEqualTo(101);
    assertThat(afterTest(10, true)).isEqualTo(102);
  }

  @Test
  void whatAFixtureTookComesBeforeTheTest() {
    afterTest(10, false);
    now += 2000 * MICROSECOND;
    resident = 5000;

    readings.atStart();

    assertThat(readings.snapshot.rss).isEqualTo(5000);
  }
}
