package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibrariesTest {
  @Test
  void usesItsOwnJna() {
    assertEquals("4.5.2", Native.VERSION);
    assertEquals(
        ProcessHandle.current().pid(),
        NativeLibrary.getInstance("c").getFunction("getpid").invokeInt(new Object[0]));
  }

  @Test
  void usesItsOwnJackson() {
    assertEquals("2.6.7", new ObjectMapper().version().toString());
  }

  @Test
  void seesNoneOfOurLibraries() {
    for (String name :
        List.of(
            "oshi.SystemInfo",
            "org.slf4j.spi.SLF4JServiceProvider",
            "com.sun.jna.platform.FileUtils",
            "org.junit.Test",
            "org.testng.TestNG")) {
      assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
    }
  }

  @Test
  void seesItsLiteralArgLine() {
    assertTrue(Runtime.getRuntime().maxMemory() <= 200 << 20);
  }
}
