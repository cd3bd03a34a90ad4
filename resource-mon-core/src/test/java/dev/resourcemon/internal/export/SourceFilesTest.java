package dev.resourcemon.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFilesTest {
  private static final String JAVA =
      """
      package shop;
      /* class CartTest { void adds() {} */
      @Uses({Other.class, Another.class})
      class CartTest extends Base {
        // void adds() {
        String text = "void adds() { \\" {", block = \"""
            } void adds() {
            \""";
        char brace = '{';
        Runnable field = adds();
        void calls() { adds(); new Object() { void adds() {} }; }
        @Nested class WhenEmpty {
          void adds() {}
        }
        @Test
        void
            adds(int times) {}
        Object record;
        void last() {}
      }
      """;

  @TempDir Path folder;
  private final SourceFiles sources = new SourceFiles();

  @BeforeEach
  void writeTheSources() throws IOException {
    write("cart/shop/CartTest.java", JAVA.replace("\n", "\r\n"));
    write(
        "cart/shop/TillTest.kt",
        "class TillTest {\n  val type = Till::class\n  @Test fun `it's open`() {}\n}");
    write("cart/shop/ShelfSpec.groovy", "class ShelfSpec {\n\n  def \"fills up\"() {}\n}");
    write("cart/shop/Twice.java", "class Twice {}");
    write("stock/shop/Twice.java", "\nclass Twice {}");
    write("Outside.java", "class Outside {}");
    sources.add("cart", List.of(folder.resolve("none"), folder.resolve("cart")));
    sources.add("stock", List.of(folder.resolve("stock")));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private @Nullable String place(@Nullable Source source) {
    return source == null ? null : source.relativeTo(folder) + ":" + source.line;
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
          cart,  shop.CartTest,           ,          cart/shop/CartTest.java:4
          cart,  shop.CartTest,           adds,      cart/shop/CartTest.java:17
          cart,  shop.CartTest,           last,      cart/shop/CartTest.java:19
          cart,  shop.CartTest,           inherited, cart/shop/CartTest.java:4
          cart,  shop.CartTest$WhenEmpty, ,          cart/shop/CartTest.java:12
          cart,  shop.CartTest$WhenEmpty, adds,      cart/shop/CartTest.java:13
          cart,  shop.CartTest$1,         adds,      cart/shop/CartTest.java:4
          cart,  shop.TillTest,           it's open, cart/shop/TillTest.kt:3
          cart,  shop.ShelfSpec,          fills up,  cart/shop/ShelfSpec.groovy:3
          stock, shop.Twice,              ,          stock/shop/Twice.java:2
          stock, shop.CartTest,           ,          cart/shop/CartTest.java:4
          other, shop.Twice,              ,
          cart,  shop.FromAJar,           ,
          cart,  ../Outside,              ,
          cart,  "",                      ,
          """)
  void findsTheDeclaration(String module, String type, String method, String expected) {
    assertThat(place(sources.declaration(module, type, method))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "shop.CartTest.calls:7, cart/shop/CartTest.java:7",
    "shop.CartTest$1.run(CartTest.java:8), cart/shop/CartTest.java:8",
    "shop.CartTest.calls, cart/shop/CartTest.java:11",
    "shop.CartTest.calls:x, cart/shop/CartTest.java:11",
    "java.lang.Thread.run:833,",
    ":(,"
  })
  void findsTheLineOfAFrame(String frame, String expected) {
    assertThat(place(sources.ofFrame("cart", frame))).isEqualTo(expected);
  }

  @Test
  void aGarbledSourceGivesNoLineBeyondItsEnd() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      StringBuilder text = new StringBuilder(JAVA.substring(0, random.nextInt(JAVA.length())));
      text.insert(random.nextInt(text.length() + 1), "\"'`\\{}(/*".charAt(random.nextInt(9)));
      assertThat((long) new Declarations(text.toString()).lineOf("CartTest", "adds"))
          .isBetween(0L, text.toString().lines().count());
    }
  }
}
