package dev.resourcemon.it.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A private copy of a project under {@code it/scenarios}, kept under {@code it/target/runs}. */
public record Scenario(Path directory) {
  private static final Path SOURCES = Path.of("scenarios").toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();

  public static Scenario of(String name) {
    return of(name, name);
  }

  /** Copies the scenario into a folder with another name. */
  public static Scenario of(String name, String folder) {
    try {
      Path root = newFolder(Path.of(name).getFileName().toString());
      copy(SOURCES.resolve("parent"), root.resolve("parent"));
      copy(SOURCES.resolve(name), root.resolve(folder));
      // Stops Maven's search for .mvn before it finds this repository's.
      Files.createDirectories(root.resolve(folder).resolve(".mvn"));
      return new Scenario(root.resolve(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An empty folder under {@code it/target/runs}, whose name begins with this one. */
  public static Path newFolder(String name) throws IOException {
    Path runs = Files.createDirectories(Path.of("target", "runs").toAbsolutePath());
    return Files.createTempDirectory(runs, name + "-");
  }

  /** A command to run in the project's folder. */
  public Mvn mvn(String... arguments) {
    return new Mvn(directory, arguments);
  }

  public Path path(String relative) {
    return directory.resolve(relative);
  }

  public Scenario write(String relative, String text) {
    try {
      Files.createDirectories(path(relative).getParent());
      Files.writeString(path(relative), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String read(String relative) {
    try {
      return Files.readString(path(relative));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces text that the file must contain. */
  public Scenario edit(String relative, String old, String replacement) {
    String text = read(relative);
    if (!text.contains(old)) {
      throw new IllegalArgumentException(relative + " does not contain " + old);
    }
    return write(relative, text.replace(old, replacement));
  }

  /** Parses an NDJSON file with none of the product's code. */
  public List<JsonNode> rows(String relative) {
    try (Stream<String> lines = Files.lines(path(relative))) {
      List<JsonNode> rows = new ArrayList<>();
      for (var each = lines.iterator(); each.hasNext(); ) {
        rows.add(JSON.readTree(each.next()));
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.toList()) {
        String name = child.getFileName().toString();
        if (!Files.isDirectory(child)) {
          Files.copy(child, to.resolve(name));
        } else if (!name.equals("target")) {
          copy(child, to.resolve(name));
        }
      }
    }
  }
}
