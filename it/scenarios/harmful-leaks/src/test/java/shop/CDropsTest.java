package shop;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class CDropsTest {
  @Test
  public void aIsCollectedAtOnce() throws Exception {
    new FileOutputStream("target/stream.txt").write(1);
    Files.newOutputStream(Paths.get("target/channel.txt")).write(1);
    System.gc();
    Thread.sleep(200);
  }

  @Test
  public void bIsCollectedInALaterClass() throws Exception {
    new FileInputStream("pom.xml").read();
  }
}
