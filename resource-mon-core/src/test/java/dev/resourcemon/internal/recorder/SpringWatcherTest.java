package dev.resourcemon.internal.recorder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.spring.SpringEvent;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With objects that have the fields of Spring's, or lack them. The real ones are in SpringIT. */
class SpringWatcherTest {
  record Cache(Map<Object, Object> contextMap, AtomicInteger hitCount, int maxSize) {}

  record Delegate(Object contextCache) {}

  record Key(
      Class<?> testClass,
      List<Class<?>> classes,
      List<String> locations,
      Set<Class<?>> contextInitializerClasses,
      Object contextLoader,
      List<String> activeProfiles,
      List<String> propertySourceLocations,
      List<String> propertySourceProperties,
      Set<Object> contextCustomizers) {}

  private final Delegate delegate = delegate();

  @TempDir Path folder;
  private SpringWatcher watcher;

  @BeforeEach
  void open() throws IOException {
    watcher = new SpringWatcher(new SpoolWriter(folder.resolve("s").toFile(), "17"), any -> false);
  }

  private static Delegate delegate() {
    return new Delegate(new Cache(new LinkedHashMap<>(), new AtomicInteger(), 32));
  }

  private static Key key(String... properties) {
    return new Key(
        String.class,
        List.of(),
        List.of(),
        Set.of(),
        "",
        List.of(),
        List.of(),
        List.of(properties),
        Set.of());
  }

  private void load(Object through, Object key, Object outcome) {
    watcher.hear(SpringWatcher.Call.LOADING, through, key);
    watcher.hear(SpringWatcher.Call.LOADED, through, outcome);
  }

  private SpoolOutline outline() throws IOException {
    watcher.testEnded(1, null);
    watcher.classEnded();
    watcher.forkEnding(null);
    return SpoolOutline.read(new ByteArrayInputStream(Files.readAllBytes(folder.resolve("s"))));
  }

  @Test
  void noValueReachesTheSpoolInAnyOfTheFormsThatSpringTakes() throws IOException {
    load(
        delegate,
        key("a=hunter2", "b: hunter2", "c hunter2", "d = hunter2\ne=x\\\n hunter2"),
        new IllegalStateException("hunter2", new IOException("hunter2")));

    assertThat(outline().observations(SpringEvent.LOADED).get(0).texts)
        .contains("IOException")
        .filteredOn(text -> text.startsWith("PROPERTY "))
        .map(text -> text.substring(text.lastIndexOf(' ') + 1))
        .containsExactlyInAnyOrder("a", "b", "c", "d", "e");
    assertThat(Files.readString(folder.resolve("s"), ISO_8859_1)).doesNotContain("hunter");
  }

  @Test
  void anUnknownCacheGivesNothing() throws IOException {
    load(new Delegate("another cache"), key(), "context");

    assertThat(outline().observations(SpringEvent.LOADED)).isEmpty();
  }

  @Test
  void anUnknownKeyVoidsWhatWasSeenBefore() throws IOException {
    load(delegate, key(), "context");
    watcher.testStarting(1);
    load(delegate, "another key", "context");

    assertThat(outline().observations(SpringEvent.LOST)).hasSize(1);
  }

  @Test
  void aCacheThatATestMakesForItselfIsPassedOver() throws IOException {
    load(delegate, key(), "context");
    load(delegate(), key(), "context");
    load(new Delegate("another cache"), key(), "context");

    SpoolOutline outline = outline();
    assertThat(outline.observations(SpringEvent.LOADED)).hasSize(1);
    assertThat(outline.observations(SpringEvent.LOST)).isEmpty();
  }
}
