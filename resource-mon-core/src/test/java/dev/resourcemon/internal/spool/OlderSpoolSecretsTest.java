package dev.resourcemon.internal.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Releases that masked nothing have left spools, which a later build recovers. */
class OlderSpoolSecretsTest {
  @Test
  void theirSecretsAreMaskedAsTheyAreRead(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("1-a.spool");
    SpoolWriter writer = new SpoolWriter(file.toFile(), "17");
    TestName name = new TestName("shop.DbTest", "opens[XXX=hunter2]", "[1] XXX=hunter2", 0);
    writer.start(1, 1, name, false, false, TestValue.blank());
    writer.end(1, 2, Outcome.PASSED, null, false, TestValue.blank(), List.of("t XXX=hunter2"));
    writer.observe("topic", 1, new long[0], List.of("XXX=hunter2", "pwd=hunter3"));
    writer.close();
    String written = Files.readString(file, ISO_8859_1);
    assertThat(written).doesNotContain("hunter3");
    byte[] older = withChecksums(written.replace("XXX", "pwd").getBytes(ISO_8859_1));

    SpooledTest test = new SpoolReader(new ByteArrayInputStream(older)).next();

    assertThat(test.name().id()).isEqualTo("shop.DbTest#opens[pwd=***]");
    assertThat(test.name().display()).isEqualTo("[1] pwd=***");
    assertThat(test.leakedThreads()).containsExactly("t pwd=***");
    assertThat(
            SpoolOutline.read(new ByteArrayInputStream(older)).observations("topic").get(0).texts)
        .containsExactly("pwd=***", "pwd=***");
  }

  private static byte[] withChecksums(byte[] spool) {
    ByteBuffer bytes = ByteBuffer.wrap(spool);
    int at = SpoolFormat.HEADER_BYTES;
    while (at < spool.length) {
      int body = at + SpoolFormat.PREFIX_BYTES;
      int length = bytes.getInt(at + 2);
      CRC32 checksum = new CRC32();
      checksum.update(spool, body, length);
      bytes.putInt(body + length, (int) checksum.getValue());
      at = body + length + SpoolFormat.CHECKSUM_BYTES;
    }
    return spool;
  }
}
