package shop;

import java.io.File;
import java.nio.file.Files;
import org.junit.Test;

public class BDeletesTest {
  @Test
  public void deletes() throws Exception {
    File file = Work.write("settings.txt", 1);
    Work.hold(file);
    Work.readTidily(file);
    Files.delete(file.toPath());
  }
}
