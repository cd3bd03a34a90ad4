package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.probe.jvm.HeapTypes;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapLeadTest {
  @TempDir Path folder;

  private Row lead(List<String> types, long... megabytes) throws IOException {
    Path file = folder.resolve("fork.spool");
    SpoolWriter spool = new SpoolWriter(file.toFile(), "17");
    long[] bytes = LongStream.of(megabytes).map(each -> each * 1_000_000).toArray();
    spool.observe(HeapTypes.TOPIC, Leak.NO_TEST, bytes, types);
    spool.close();
    Row row = new Row();
    new HeapLead(SpoolOutline.read(new ByteArrayInputStream(Files.readAllBytes(file))))
        .addToFork(row);
    return row;
  }

  @Test
  void theLibraryIsThePackageThatItsTypesShare() throws IOException {
    Row row =
        lead(
            List.of(
                "[[I",
                "java.lang.String",
                "com.acme.Order",
                "[Lorg.apache.derby.store.Page;",
                "org.apache.derby.sql.Plan",
                "Unpackaged"),
            50,
            30,
            12,
            9,
            8,
            7);
    assertThat(row.text(Column.FORK_HEAP_LIBRARY)).isEqualTo("org.apache.derby");
    assertThat(row.texts(Column.FORK_HEAP_TYPES))
        .containsExactly(
            "int[][] 50 MB",
            "java.lang.String 30 MB",
            "com.acme.Order 12 MB",
            "org.apache.derby.store.Page[] 9 MB",
            "org.apache.derby.sql.Plan 8 MB");
  }

  @Test
  void aLibraryThatIsMerelyThereIsNoLead() throws IOException {
    Row row = lead(List.of("[B", "com.sun.Cache", "org.junit.Description"), 90, 20, 2);
    assertThat(row.has(Column.FORK_HEAP_LIBRARY)).isFalse();
    assertThat(row.texts(Column.FORK_HEAP_TYPES)).startsWith("byte[] 90 MB");
  }
}
