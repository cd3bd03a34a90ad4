package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Permission;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
@SuppressWarnings("removal")
class RoughTest {
  private static final ByteArrayOutputStream CAPTURED = new ByteArrayOutputStream();
  private static final PrintStream OUT = System.out;
  private static final PrintStream ERR = System.err;
  private static Object[] ballast;

  /** Leaves what a test can see of its JVM in a file, to compare with an unwatched run. */
  @Test
  void a_describesItsJvm() throws IOException {
    Set<String> seen = new TreeSet<>(System.getProperties().stringPropertyNames());
    Thread.getAllStackTraces().keySet().forEach(thread -> seen.add(thread.getName()));
    seen.removeIf(name -> name.startsWith("tinybird.") || name.equals("unwatched"));
    seen.add(System.getProperty("java.class.path"));
    Files.write(Path.of("target", "jvm.txt"), seen);
  }

  @Test
  void b_replacesTheStreams() {
    System.setOut(new PrintStream(CAPTURED));
    System.setErr(new PrintStream(CAPTURED));
  }

  @Test
  void c_foundNoOutput() {
    System.setOut(OUT);
    System.setErr(ERR);
    assertEquals("", CAPTURED.toString());
  }

  @Test
  void d_staysInterrupted() {
    Thread.currentThread().interrupt();
  }

  @Test
  void e_forbidsFilesAndManagement() {
    Thread.interrupted();
    System.setSecurityManager(
        new SecurityManager() {
          @Override
          public void checkPermission(Permission permission) {
            String name = permission.getName();
            if (name.startsWith("/proc")
                || name.equals("monitor")
                || name.equals("getFileSystemAttributes")) {
              throw new SecurityException(name);
            }
          }
        });
  }

  @Test
  void f_runsUnderTheSecurityManager() {
    assertNotNull(System.getSecurityManager());
  }

  @Test
  void g_removesIt() {
    System.setSecurityManager(null);
  }

  @Test
  void h_survivesAFullHeap() {
    try {
      while (true) {
        ballast = new Object[] {ballast, new long[512]};
      }
    } catch (OutOfMemoryError expected) {
      ballast = null;
    }
  }
}
