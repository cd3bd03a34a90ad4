package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.runner.Description;
import org.junit.runner.notification.RunListener;

public class OwnListener extends RunListener {
  @Override
  public void testStarted(Description test) throws IOException {
    Files.writeString(Path.of("target", "own-listener"), "heard");
  }
}
