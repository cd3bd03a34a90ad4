package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CatalogTest {
  private static Catalog catalog;

  /** Worth finding: twenty products would do. */
  @BeforeAll
  static void indexEverything() {
    catalog = new Catalog(Catalog.sample(200_000));
  }

  @AfterAll
  static void forget() {
    catalog = null;
  }

  @Test
  void findsByColour() {
    assertEquals(50_000, catalog.search("red").size());
  }

  @Test
  void findsByNumber() {
    assertEquals("green teapot 21", catalog.search("21").get(0).name());
  }

  @Test
  void findsNoSofa() {
    assertEquals(0, catalog.search("sofa").size());
  }
}
