package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class ThumbnailsTest {
  @Test
  void drawsEachOnlyOnce() {
    Product mug = new Product(1, "red mug", 800);
    assertSame(Thumbnails.of(mug), Thumbnails.of(mug));
  }

  @Test
  void drawsTheWholeRange() {
    for (Product product : Catalog.sample(1500)) {
      assertEquals(160 * 160, Thumbnails.of(product).length);
    }
  }
}
