package shop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class Catalog {
  private static final List<String> COLOURS = List.of("red", "green", "blue", "white");
  private static final List<String> THINGS = List.of("mug", "teapot", "plate", "bowl", "jug");

  private final Map<String, List<Product>> byWord = new HashMap<>();

  Catalog(List<Product> products) {
    for (Product product : products) {
      for (String word : product.name().split("\\W+")) {
        byWord.computeIfAbsent(word, unused -> new ArrayList<>()).add(product);
      }
    }
  }

  static List<Product> sample(int size) {
    List<Product> products = new ArrayList<>();
    for (int id = 0; id < size; id++) {
      String name = String.format("%s %s %d", COLOURS.get(id % 4), THINGS.get(id % 5), id);
      products.add(new Product(id, name, 500 + id % 2000));
    }
    return products;
  }

  List<Product> search(String word) {
    return byWord.getOrDefault(word, List.of());
  }
}
