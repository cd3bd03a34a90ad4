package dev.resourcemon.internal.maven.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README, or a page under docs. */
record Page(Path file, String text) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  static Page of(Path file) {
    return new Page(file, read(file));
  }

  static List<Page> all() {
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream())
        .map(Page::of)
        .toList();
  }

  /** The text of each shipped Java file. */
  static List<String> productSources() {
    return Stream.of("core", "surefire-listener", "maven-plugin")
        .flatMap(module -> files("resource-mon-" + module + "/src/main/java", ".java").stream())
        .map(Page::read)
        .toList();
  }

  /** The first group of each match. */
  static Stream<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1));
  }

  /** The page without its blocks of code and output. */
  String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  /** The lines of the blocks that name no language, which are samples of output. */
  Stream<String> output() {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).isEmpty())
        .flatMap(block -> block.group(2).lines());
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }

  private static List<Path> files(String folder, String ending) {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(each -> each.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
