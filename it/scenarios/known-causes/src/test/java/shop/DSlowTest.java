package shop;

import org.junit.jupiter.api.Test;

class DSlowTest {
  @Test
  void sleeps() {
    Work.burn(30);
    // Longer than the others, since equal times get no ranking.
    Work.sleep(5000);
  }

  @Test
  void burns() {
    Work.sleep(30);
    Work.burn(1500);
  }

  @Test
  void blocks() throws Exception {
    Work.contend(1500);
  }

  @Test
  void reads() throws Exception {
    Work.read(1500);
  }

  @Test
  void handsOver() throws Exception {
    Thread worker = new Thread(() -> Work.burn(1500));
    worker.start();
    worker.join(); // joins
  }
}
