package shop;

import java.util.HashMap;
import java.util.Map;

final class Cart {
  private final Map<Product, Integer> quantities = new HashMap<>();

  Cart add(Product product, int quantity) {
    if (quantity < 1) {
      throw new IllegalArgumentException("quantity is " + quantity);
    }
    quantities.merge(product, quantity, Integer::sum);
    return this;
  }

  /** Ten or more of a product cost a tenth less. */
  long cents() {
    long total = 0;
    for (Map.Entry<Product, Integer> line : quantities.entrySet()) {
      long price = line.getKey().cents() * line.getValue();
      total += line.getValue() >= 10 ? price - price / 10 : price;
    }
    return total;
  }
}
