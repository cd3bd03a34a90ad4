package dev.resourcemon.internal.maven.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.catalog.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The samples of the summary. DemoIT holds the README's to a real build of the demo. */
class SamplesTest {
  @Test
  void everyTitleIsAFindings() {
    List<String> titles = Arrays.stream(Finding.values()).map(Finding::title).toList();
    assertThat(inSamples("^([A-Z][\\w-]*(?: [\\w-]+)*)  +\\S")).isNotEmpty().isSubsetOf(titles);
  }

  @Test
  void everyFixIsASentenceOfTheProducts() {
    String sources = String.join("\n", Page.productSources());
    assertThat(inSamples("^ +Fix: (.*)"))
        .isNotEmpty()
        .filteredOn(advice -> !sources.contains('"' + advice + '"'))
        .isEmpty();
  }

  private static Stream<String> inSamples(String regex) {
    return Page.all().stream().flatMap(Page::output).flatMap(line -> Page.found(regex, line));
  }
}
