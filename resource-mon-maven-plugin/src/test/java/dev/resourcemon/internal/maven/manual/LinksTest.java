package dev.resourcemon.internal.maven.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinksTest {
  @Test
  void everyRelativeLinkLeadsToAFileAndAHeading() {
    List<String> broken = new ArrayList<>();
    for (Page page : Page.all()) {
      links(page)
          .filter(link -> !resolves(page, link))
          .forEach(link -> broken.add(page + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageIsInATableOfContents() {
    List<Path> listed =
        Stream.of("README.md", "docs/contributing/development.md")
            .map(name -> Page.of(Page.ROOT.resolve(name)))
            .flatMap(page -> links(page).map(link -> target(page, link)))
            .toList();
    assertThat(Page.all().stream().map(Page::file))
        .filteredOn(file -> !file.endsWith("README.md") && !listed.contains(file))
        .isEmpty();
  }

  @Test
  void everyPageThatTheProductNamesExists() {
    assertThat(
            Page.productSources().stream()
                .flatMap(text -> Page.found("(docs/[\\w/-]+\\.md)", text)))
        .allSatisfy(name -> assertThat(Page.ROOT.resolve(name)).exists());
  }

  private static Stream<String> links(Page page) {
    return Page.found("]\\((?!https?:)([^)\\s]+)\\)", page.prose());
  }

  private static Path target(Page page, String link) {
    String file = link.replaceFirst("#.*", "");
    return file.isEmpty() ? page.file() : page.file().resolveSibling(file).normalize();
  }

  private static boolean resolves(Page page, String link) {
    Path target = target(page, link);
    int anchor = link.indexOf('#');
    return Files.exists(target)
        && (anchor < 0 || anchors(Page.of(target)).anyMatch(link.substring(anchor + 1)::equals));
  }

  /** As GitHub makes them. */
  private static Stream<String> anchors(Page page) {
    return Page.found("(?m)^#+ (.*)", page.prose())
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'));
  }
}
