package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExportTest {
  @Test
  void startsWithAHeader() {
    assertEquals("id,name,cents\n0,red mug 0,500\n", Export.csv(Catalog.sample(1)));
  }

  @Test
  void exportsTheWholeCatalog() {
    assertEquals(12_001, Export.csv(Catalog.sample(12_000)).lines().count());
  }

  /** Worth finding: the file is left behind. */
  @Test
  void archivesAYearOfPrices() throws IOException {
    Path file = Files.createTempFile(Path.of("target"), "prices", ".csv");
    Export.dailyPrices(Catalog.sample(4000), 365, file);
    assertTrue(Files.size(file) > 365 * 4000);
  }
}
