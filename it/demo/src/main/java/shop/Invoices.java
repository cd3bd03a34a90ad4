package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

record Invoices(Path folder) {
  void save(int number, long cents) throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve(number + ".txt"), cents + "\n");
  }

  /** Worth finding: the stream is never closed. */
  long cents(int number) throws IOException {
    return Files.lines(folder.resolve(number + ".txt")).mapToLong(Long::parseLong).sum();
  }
}
