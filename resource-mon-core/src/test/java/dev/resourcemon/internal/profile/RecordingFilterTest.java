package dev.resourcemon.internal.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFilterTest {
  static final class Wanted extends Event {}

  static final class Query extends Event {
    String text = "";
  }

  static final class Login extends Event {
    String token = "";
  }

  @TempDir Path folder;

  /** Each dump ends a chunk, so the file has two. */
  private Path record() throws Exception {
    Path file = folder.resolve("all.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.InitialSystemProperty").with("period", "everyChunk");
      recording.enable(Wanted.class).withStackTrace();
      recording.start();
      for (int chunk = 0; chunk < 2; chunk++) {
        new Wanted().commit();
        recording.dump(file);
      }
    }
    return file;
  }

  @Test
  void keepsTheChosenEventsWithTheirStacksAndNoByteOfTheOthers() throws Exception {
    Path all = record();
    Path kept = folder.resolve("kept.jfr");

    RecordingFilter.copy(all, kept, Set.of(EventType.getEventType(Wanted.class).getId()));

    assertThat(Files.readString(all, ISO_8859_1).contains("sun.boot.library.path")).isTrue();
    assertThat(Files.readString(kept, ISO_8859_1).contains("sun.boot.library.path")).isFalse();
    assertThat(RecordingFile.readAllEvents(kept))
        .extracting(event -> event.getStackTrace().getFrames().get(0).getMethod().getName())
        .containsExactly("record", "record");
  }

  @Test
  void keepsNoPooledStringOfARemovedEventAndNoSecret() throws Exception {
    Path all = folder.resolve("all.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      for (int chunk = 0; chunk < 2; chunk++) {
        String end = "&rows=" + chunk;
        // A string is pooled when it comes again.
        Runnable work =
            () -> {
              for (int i = 0; i < 3; i++) {
                Login login = new Login();
                login.token = "only-in-a-removed-event-é" + end;
                login.commit();
                Query query = new Query();
                query.text = "café?password=sésame" + end;
                query.commit();
              }
            };
        Thread thread = new Thread(work, "né db://ann:hunter2@host");
        thread.start();
        thread.join();
        recording.dump(all);
      }
    }
    Path kept = folder.resolve("kept.jfr");

    RecordingFilter.copy(all, kept, Set.of(EventType.getEventType(Query.class).getId()));

    for (String secret : new String[] {"only-in-a-removed", "same&", "hunter2"}) {
      assertThat(Files.readString(all, ISO_8859_1).contains(secret)).as(secret).isTrue();
      assertThat(Files.readString(kept, ISO_8859_1).contains(secret)).as(secret).isFalse();
    }
    assertThat(RecordingFile.readAllEvents(kept))
        .extracting(event -> event.getThread().getJavaName() + " " + event.getString("text"))
        .hasSize(6)
        .containsOnly(
            "né db://ann:*******@host café?password=******&rows=0",
            "né db://ann:*******@host café?password=******&rows=1");
  }

  @Test
  void leavesNoCopyOfAFileThatIsCutShort() throws Exception {
    Path all = record();
    Files.write(all, Arrays.copyOf(Files.readAllBytes(all), (int) Files.size(all) - 100));
    Path kept = folder.resolve("kept.jfr");

    assertThatIOException().isThrownBy(() -> RecordingFilter.copy(all, kept, Set.of()));
    assertThat(kept).doesNotExist();
  }
}
