package dev.resourcemon.internal.catalog;

import java.util.Locale;

/** What a test can lack, because earlier classes have taken it. */
public enum Resource {
  HEAP("heap"),
  METASPACE("metaspace"),
  DIRECT("direct buffers"),
  THREADS("threads"),
  DESCRIPTORS("descriptors"),
  PORT("a port"),
  CPU("CPU"),
  /** Of any kind, as when the kernel kills the fork. */
  MEMORY("memory");

  /** As it stands in a sentence. */
  public final String words;

  Resource(String words) {
    this.words = words;
  }

  /** As it stands in a row. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** From the {@code lacked} or the {@code out_of_memory} column. */
  public static Resource of(String key) {
    for (Resource each : values()) {
      if (each.key().equals(key)) {
        return each;
      }
    }
    return MEMORY;
  }
}
