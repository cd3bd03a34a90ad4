package shop;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

final class Thumbnails {
  /** Worth finding: nothing ever leaves this cache. */
  private static final Map<Product, int[]> CACHE = new HashMap<>();

  private Thumbnails() {}

  static int[] of(Product product) {
    return CACHE.computeIfAbsent(product, Thumbnails::draw);
  }

  private static int[] draw(Product product) {
    int[] pixels = new int[160 * 160];
    Arrays.setAll(pixels, at -> (int) (255 * Math.abs(Math.sin(at + product.id()))));
    return pixels;
  }
}
