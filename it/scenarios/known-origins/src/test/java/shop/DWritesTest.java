package shop;

import java.io.File;
import java.nio.file.Files;
import org.junit.Test;

public class DWritesTest {
  @Test
  public void exports() throws Exception {
    Files.delete(Work.write("scratch.bin", 35_000_000).toPath());
    Work.write("export.bin", 30_000_000);
    File draft = Work.write("draft.bin", 20_000_000);
    Work.copy(draft, "backup.bin");
    Files.delete(draft.toPath());
  }
}
