package shop;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

final class Export {
  private Export() {}

  /** Worth finding: each line copies all the lines before it. */
  static String csv(List<Product> products) {
    String csv = "id,name,cents\n";
    for (Product product : products) {
      csv += product.id() + "," + product.name() + "," + product.cents() + "\n";
    }
    return csv;
  }

  static void dailyPrices(List<Product> products, int days, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int day = 1; day <= days; day++) {
        for (Product product : products) {
          out.write(day + "," + product.name() + "," + product.cents() + "\n");
        }
      }
    }
  }
}
