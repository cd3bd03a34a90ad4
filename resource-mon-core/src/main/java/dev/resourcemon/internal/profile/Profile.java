package dev.resourcemon.internal.profile;

import dev.resourcemon.internal.analysis.ClassDigest;
import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.log.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A profiled session's answers. It keeps the stacks of the findings and the costliest tests only.
 */
public final class Profile {
  private static final int COSTLIEST_TESTS = 10;

  /** A recording this large may have come faster than it could be written out. */
  private static final long FLOOD_BYTES = 30_000_000;

  private static final String NO_BUFFERS =
      "no line: the profiler saw no direct buffer that explains it, and cannot see native code";
  private static final String NO_FILES =
      "no names: the profiler saw no file that explains it, and cannot see native code";

  private final SessionDigest session;
  private final ProjectCode code;
  private final Subject wholeRun = new Subject("The whole run", "", "", null);
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Map<String, LeakOrigins> leftovers = new HashMap<>();
  private final Set<String> listedKeepers = new HashSet<>();
  private final Map<String, Long> recordedBytes = new HashMap<>();
  private final List<Path> files = new ArrayList<>();

  public Profile(SessionDigest session, ProjectCode code) {
    this.session = session;

    this.code = code;
    for (Listing finding : session.findings()) {
      String phase = finding.kind().definition().phase();
      for (Entry entry : finding.entries()) {
        TestRun witness = entry.witness();
        if (finding.kind() == Finding.KEPT_HEAP
            && entry.isOfOverlappingClasses()
            && witness != null) {
          listedKeepers.add(key(witness.module, "", ""));
        }
        TestRun test = entry.test;
        if (test != null && !phase.isEmpty()) {
          subjects.put(
              key(test.module, entry.subject, phase),
              new Subject(entry.subject, test.module, phase, null));
        } else if (test != null && entry.blames == Entry.Blames.TEST && !finding.kind().isFault()) {
          want(test);
        }
      }
    }
    for (ClassDigest each : session.notableClasses()) {
      if (each.get(Finding.KEPT_HEAP) >= Finding.KEPT_HEAP.floor()) {
        listedKeepers.add(key(each.test.module, each.name, ""));
      }
    }
    session.tests().stream()
        .sorted(Comparator.reverseOrder())
        .limit(COSTLIEST_TESTS)
        .forEach(this::want);
  }

  private void want(TestRun test) {
    subjects.putIfAbsent(key(test), new Subject(test.id(), test.module, "", test));
  }

  /** Adds one fork. Returns false if its recording has outgrown its cap, and lacks its start. */
  public boolean read(RecordingReader reader, Path file, String module, String fork)
      throws IOException {
    RecordingMarks marks =
        new RecordingMarks(
            each ->
                subjects.get(
                    each.phase.isEmpty()
                        ? key(module, fork, each.sequence)
                        : key(module, each.testClass, each.phase)));
    reader.readMarks(file, marks);
    marks.testClasses.forEach(code::noteTestClass);
    RecordingSamples samples =
        new RecordingSamples(
            marks,
            wholeRun,
            name -> leftoversOf(module, name, ""),
            name ->
                listedKeepers.contains(key(module, name, ""))
                    ? null
                    : leftoversOf(module, "", fork));
    reader.readSamples(file, code, samples);
    samples.fillUnsampledPeriods();
    files.add(file);
    recordedBytes.put(fork, Files.size(file));
    return marks.hasStart;
  }

  public SessionDigest session() {
    return session;
  }

  public List<Path> files() {
    return files;
  }

  /** The whole run, and then the tests and phases that have samples, the longest first. */
  public List<Subject> subjects() {
    List<Subject> found = new ArrayList<>(subjects.values());
    found.removeIf(
        each -> each.waits.samples + each.sampled.samples == 0 && !each.hasEnoughAllocations());
    found.sort((one, other) -> Long.compare(other.nanos, one.nanos));
    found.add(0, wholeRun);
    return found;
  }

  /** What the entry is about, if it is a test or a phase that a recording has. */
  public @Nullable Subject subjectOf(Finding kind, Entry entry) {
    TestRun test = entry.test;
    if (test == null || kind.isFault()) {
      return null;
    }
    String phase = kind.definition().phase();
    Subject subject =
        subjects.get(phase.isEmpty() ? key(test) : key(test.module, entry.subject, phase));
    return subject != null && subject.nanos > 0 ? subject : null;
  }

  /** A few lines that say why; none if the profile has nothing on such a finding. */
  public List<String> causes(Finding kind, Entry entry) {
    Subject subject = subjectOf(kind, entry);
    switch (kind.definition().explanation()) {
      case TIME:
        return subject == null ? Collections.emptyList() : Causes.ofTime(subject);
      case ALLOCATIONS:
        return subject == null ? Collections.emptyList() : Causes.ofAllocation(subject);
      case HOLDERS:
        return leftoversOf(entry).heapCauses(entry.size);
      case THREAD_STARTS:
        return leftoversOf(entry).threadCauses(entry::lists);
      case OPENINGS:
        return leftoversOf(entry).made.descriptorCauses(entry::lists);
      case BUFFERS:
        return orElse(
            leftoversOf(entry).made.bufferCauses(entry.size), ownShare(kind, entry), NO_BUFFERS);
      case FILES:
        return orElse(
            leftoversOf(entry).made.fileCauses(entry.size), ownShare(kind, entry), NO_FILES);
      default:
        return ownShare(kind, entry);
    }
  }

  private static List<String> orElse(List<String> causes, List<String> own, String none) {
    if (!causes.isEmpty()) {
      return causes;
    }
    return own.isEmpty() ? Collections.singletonList(none) : own;
  }

  /** Flight Recorder takes native memory and writes files itself. */
  private List<String> ownShare(Finding kind, Entry entry) {
    long own = recordedBytesOf(entry);
    if (kind == Finding.KEPT_OFF_HEAP && own >= FLOOD_BYTES) {
      return Collections.singletonList("this may be Flight Recorder's own buffers");
    }
    return (kind == Finding.WRITES || kind == Finding.LEFT_ON_DISK) && 2.0 * own >= entry.size
        ? Collections.singletonList("this may be Flight Recorder's own " + Formats.bytes(own))
        : Collections.emptyList();
  }

  private long recordedBytesOf(Entry entry) {
    return entry.test == null ? 0 : recordedBytes.getOrDefault(entry.test.fork, 0L);
  }

  /** Of a class, or with no class of all those in a fork that are not listed. */
  private LeakOrigins leftoversOf(String module, String testClass, String fork) {
    return leftovers.computeIfAbsent(key(module, testClass, fork), key -> new LeakOrigins());
  }

  private LeakOrigins leftoversOf(Entry entry) {
    TestRun test = entry.witness();
    if (test == null) {
      return new LeakOrigins();
    }
    if (entry.blames == Entry.Blames.NOBODY) {
      // Classes that ran together have no name.
      return leftoversOf(test.module, "", entry.subject.equals(Entry.WHOLE_FORK) ? test.fork : "");
    }
    // A nested class runs as part of the one around it.
    String name = entry.blames == Entry.Blames.TEST ? test.owner : entry.subject;
    while (!leftovers.containsKey(key(test.module, name, "")) && name.contains("$")) {
      name = name.substring(0, name.lastIndexOf('$'));
    }
    return leftovers.getOrDefault(key(test.module, name, ""), new LeakOrigins());
  }

  private static String key(TestRun test) {
    return key(test.module, test.fork, test.sequence);
  }

  private static String key(String module, String name, Object part) {
    return module + '\n' + name + '\n' + part;
  }
}
