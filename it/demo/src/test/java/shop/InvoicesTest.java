package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InvoicesTest {
  private final Invoices invoices = new Invoices(Path.of("target", "invoices"));

  @Test
  void knowsNoOtherInvoice() {
    assertThrows(NoSuchFileException.class, () -> invoices.cents(0));
  }

  @Test
  void totalsAMonth() throws IOException {
    long total = 0;
    for (int day = 1; day <= 30; day++) {
      invoices.save(day, 800);
      total += invoices.cents(day);
    }
    assertEquals(24_000, total);
  }
}
