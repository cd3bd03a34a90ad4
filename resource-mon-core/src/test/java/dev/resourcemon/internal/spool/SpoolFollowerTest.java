package dev.resourcemon.internal.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolFollowerTest {
  @TempDir Path folder;

  @Test
  void aRecordThatWasHalfWrittenIsReadWhenItIsWhole() throws IOException {
    SpoolWriter writer = new SpoolWriter(folder.resolve("whole").toFile(), "17");
    writer.start(1, 5, new TestName("C", "first", "", 0), false, false, TestValue.blank());
    writer.end(1, 6, Outcome.PASSED, null, false, TestValue.blank(), null);
    writer.start(2, 7, new TestName("C", "second", "", 0), false, false, TestValue.blank());
    writer.close();
    byte[] whole = Files.readAllBytes(folder.resolve("whole"));
    Path growing = folder.resolve("growing");
    SpoolFollower follower = new SpoolFollower(growing.toFile(), 0);

    Files.write(growing, Arrays.copyOf(Arrays.copyOf(whole, whole.length - 9), 4096));
    assertThat(follower.catchUp()).isTrue();
    assertThat(follower.running()).isEmpty();
    assertThat(follower.lastEnded().id()).isEqualTo("C#first");

    Files.write(growing, whole);
    follower.catchUp();
    assertThat(follower.running()).extracting(each -> each.name.id()).containsExactly("C#second");
    assertThat(follower.isAbandoned()).isTrue();
  }
}
