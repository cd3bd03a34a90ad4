package dev.resourcemon.internal.probe.jvm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;

/** The types whose objects take most of the heap, the largest first. */
public final class HeapTypes {
  /** The observation's texts are the types as the JVM names them, and its numbers their bytes. */
  public static final String TOPIC = "heap-types";

  private static final int MOST = 60;

  public final List<String> names = new ArrayList<>();
  public final long[] bytes;

  HeapTypes(String histogram) {
    long[] sizes = new long[MOST];
    Matcher line = Pattern.compile("(?m)^ *\\d+: +\\d+ +(\\d+) +(\\S+)").matcher(histogram);
    while (names.size() < MOST && line.find()) {
      // Since JDK 19 the JVM fills the gaps in its heap with objects of these types.
      if (!line.group(2).contains("jdk.internal.vm.Filler")) {
        sizes[names.size()] = Long.parseLong(line.group(1));
        names.add(line.group(2));
      }
    }
    bytes = Arrays.copyOf(sizes, names.size());
  }

  /** It counts garbage too, so it is for a heap that has just been collected. */
  public static HeapTypes read() throws JMException {
    return new HeapTypes(DiagnosticCommands.histogram("-all"));
  }
}
