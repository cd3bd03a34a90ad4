package shop;

import org.junit.jupiter.api.Test;

class ProgramTest {
  @Test
  void runs() throws Exception {
    if (Boolean.getBoolean("plant")) {
      // It ends with the fork, which holds its input.
      program = new ProcessBuilder("cat").start();
      Thread.sleep(300);
    }
  }

  static Process program;
}
