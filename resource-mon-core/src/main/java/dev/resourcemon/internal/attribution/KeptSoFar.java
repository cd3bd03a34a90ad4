package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Resource;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.sampler.StoredSamples;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpooledTest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The memory that the classes of a running fork have kept, as their rows would say it now. */
public final class KeptSoFar {
  private KeptSoFar() {}

  /** Clauses such as "shop.CacheTest kept 60 MB of heap", the largest first. */
  public static List<String> largest(File spool, int most) throws IOException {
    Map<String, Double> kept = new HashMap<>();
    try (InputStream first = Files.newInputStream(spool.toPath());
        InputStream second = Files.newInputStream(spool.toPath());
        StoredSamples samples =
            new StoredSamples(spool.getParentFile(), ForkId.of(spool.getName()))) {
      Attributions attributions = new Attributions(SpoolOutline.read(first), samples);
      SpoolReader reader = new SpoolReader(second);
      for (SpooledTest next = reader.next(); next != null; ) {
        SpooledTest test = next;
        next = reader.next();
        if (next == null || next.classIndex() != test.classIndex()) {
          Row row = new Row();
          attributions.addTo(row, test, next);
          note(row, kept);
        }
      }
    }
    return kept.entrySet().stream()
        .sorted(Collections.reverseOrder(Map.Entry.comparingByValue()))
        .limit(most)
        .map(Map.Entry::getKey)
        .collect(Collectors.toList());
  }

  private static void note(Row row, Map<String, Double> kept) {
    String testClass = row.text(Column.ENDED_CLASS);
    for (Finding kind : Finding.values()) {
      Resource memory = kind.definition().starved();
      if (testClass != null && memory != null && kind.definition().unit() == Unit.BYTES) {
        double bytes = RowValue.sum(row, kind.definition().columns());
        if (bytes >= kind.floor()) {
          String what = memory == Resource.DIRECT ? "off-heap memory" : memory.words;
          kept.put(testClass + " kept " + Formats.bytes((long) bytes) + " of " + what, bytes);
        }
      }
    }
  }
}
