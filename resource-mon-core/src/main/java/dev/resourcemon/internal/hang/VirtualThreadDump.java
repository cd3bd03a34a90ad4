package dev.resourcemon.internal.hang;

import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.probe.Secrets;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The virtual threads in the output of {@code jcmd Thread.dump_to_file}, which {@code Thread.print}
 * leaves out. Those with the same stack are one group, so that thousands take little room.
 */
final class VirtualThreadDump {
  private static final int MOST_WRITTEN = 50;
  private static final int MOST_GROUPS = 1000;
  private static final int MOST_FRAMES = 100;
  private static final Pattern HEADER = Pattern.compile("#(\\d{1,18}) \"(.*)\" virtual\\b.*");
  private static final Pattern MODULE = Pattern.compile("^[^(]*/(?!0x)");
  private static final Pattern PARKING =
      Pattern.compile("java\\.lang\\.(VirtualThread|System\\$\\d)\\..*|jdk\\.internal\\..*");

  /** The threads that have one stack. */
  private static final class Group {
    final List<String> frames;
    String newestName = "";
    long newestId = -1;
    long count;

    Group(List<String> frames) {
      this.frames = frames;
    }

    boolean isIn(String testClass) {
      return !testClass.isEmpty()
          && frames.stream()
              .anyMatch(at -> at.startsWith(testClass + ".") || at.startsWith(testClass + "$"));
    }

    /** Most virtual threads have no name. */
    String label() {
      return newestName.isEmpty() ? "#" + newestId : '"' + newestName + '"';
    }
  }

  private final Map<List<String>, Group> groups = new LinkedHashMap<>();
  private final List<String> testClasses;
  private long count;

  /** The threads that are in one of the classes are kept before all others. */
  VirtualThreadDump(BufferedReader lines, List<String> testClasses, Secrets secrets)
      throws IOException {
    this.testClasses = testClasses;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Matcher header = HEADER.matcher(line);
      if (header.matches()) {
        add(Long.parseLong(header.group(1)), header.group(2), frames(lines));
      }
    }
    groups.values().forEach(group -> group.newestName = secrets.mask(group.newestName));
  }

  /** JDK 21 begins a frame with no "at", and later ones have lines on locks among the frames. */
  private static List<String> frames(BufferedReader lines) throws IOException {
    List<String> frames = new ArrayList<>();
    for (String line = lines.readLine(); line != null && !line.isEmpty(); line = lines.readLine()) {
      String text = line.trim();
      if (text.endsWith(")") && !text.startsWith("- ") && frames.size() < MOST_FRAMES) {
        frames.add(MODULE.matcher(text.substring(text.startsWith("at ") ? 3 : 0)).replaceFirst(""));
      }
    }
    return frames;
  }

  private void add(long id, String name, List<String> frames) {
    count++;
    Group group = groups.get(frames);
    if (group == null) {
      group = new Group(frames);
      if (groups.size() < (isWanted(group) ? 2 * MOST_GROUPS : MOST_GROUPS)) {
        groups.put(frames, group);
      }
    }
    group.count++;
    if (id > group.newestId) {
      group.newestId = id;
      group.newestName = name;
    }
  }

  private boolean isWanted(Group group) {
    return testClasses.stream().anyMatch(group::isIn);
  }

  /** Those in a stuck class first, and then the newest. */
  private List<Group> sorted() {
    List<Group> sorted = new ArrayList<>(groups.values());
    sorted.sort(
        Comparator.comparing(this::isWanted).thenComparingLong(group -> group.newestId).reversed());
    return sorted;
  }

  /** The lines to add to the dump; none if there is no virtual thread. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    List<Group> sorted = sorted();
    long left = count;
    for (Group group : sorted.subList(0, Math.min(MOST_WRITTEN, sorted.size()))) {
      left -= group.count;
      lines.add("");
      lines.add(
          "Virtual thread "
              + group.label()
              + (group.count > 1 ? ", and " + (group.count - 1) + " more with this stack" : ""));
      group.frames.forEach(frame -> lines.add("\tat " + frame));
    }
    if (left > 0) {
      lines.add("");
      lines.add("Left out: " + Formats.count(left, "virtual thread") + " with other stacks");
    }
    return lines;
  }

  /** A sentence on the one that is likeliest to hold up the class; null if there is none. */
  @Nullable String describe(String testClass) {
    List<Group> sorted = sorted();
    if (sorted.isEmpty()) {
      return null;
    }
    Group own = sorted.stream().filter(group -> group.isIn(testClass)).findFirst().orElse(null);
    if (own == null) {
      return "The dump also has " + Formats.count(count, "virtual thread") + ".";
    }
    ThreadDump.Entry thread = new ThreadDump.Entry("", "");
    for (String frame : own.frames) {
      // Every virtual thread that waits has the same first frames.
      if (!thread.frames.isEmpty() || !PARKING.matcher(frame).matches()) {
        thread.frames.add(frame);
      }
    }
    return "The virtual thread "
        + own.label()
        + (count > 1 ? ", one of " + count + "," : "")
        + " is at "
        + thread.top(testClass)
        + ".";
  }
}
