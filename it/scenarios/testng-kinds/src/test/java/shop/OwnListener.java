package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;

public class OwnListener extends TestListenerAdapter {
  @Override
  public void onTestStart(ITestResult result) {
    try {
      Files.writeString(Path.of("target", "own-listener"), "heard");
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
