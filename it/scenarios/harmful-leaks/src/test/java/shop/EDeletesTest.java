package shop;

import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.junit.Test;

public class EDeletesTest {
  static OutputStream held;

  @Test
  public void deletesItsOwnOpenFile() throws Exception {
    File settings = new File("target/settings.txt");
    held = new FileOutputStream(settings);
    settings.delete();
  }
}
