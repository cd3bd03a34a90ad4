package dev.resourcemon.internal.report;

import static dev.resourcemon.internal.analysis.Rows.session;
import static dev.resourcemon.internal.analysis.Rows.test;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page does is tested in a browser, by ReportIT. */
class HtmlReportTest {
  @TempDir Path folder;

  @Test
  void replacesTheOldPageWithOneThatCarriesUplotsLicence() throws IOException {
    Path page = folder.resolve("new/report.html");
    HtmlReport.write(List.of(session(test("Old#a", 1))), 0, page);

    HtmlReport.write(List.of(session(test("A#</script><!--", 1))), 0, page);

    assertThat(page)
        .content()
        .contains("Leon Sorokin", "Permission is hereby granted", "A#&lt;/script>&lt;!--")
        .doesNotContain("Old#a", "<!--");
    assertThat(page.getParent().toFile().list()).containsExactly("report.html");
  }

  @Test
  void leavesNoDraftWhenItFails() throws IOException {
    Path page = folder.resolve("report.html");
    Files.createDirectories(page.resolve("in the way"));

    assertThatIOException().isThrownBy(() -> HtmlReport.write(List.of(session()), 0, page));
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }
}
