package dev.resourcemon.internal.analysis;

import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.NameGroups;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of a finding: who, how much, and what else there is to say. */
public final class Entry {
  /** Who is to blame. */
  public enum Blames {
    TEST,
    CLASS,
    /** No test and no class can be named. The subject says what is known. */
    NOBODY
  }

  /** The subject of what a fork kept and no listed class did. */
  public static final String WHOLE_FORK = "a fork as a whole";

  private static final String OVERLAPPING = "classes that ran together";

  public final Blames blames;

  /** The test, or one of the class's; null if there is none to show. */
  public final @Nullable TestRun test;

  /** A test's id, a class, or plain words. */
  public final String subject;

  public final double size;

  /** The size in human units. */
  public final String amount;

  public final String note;

  /** What comes again and again goes before what was started once, whatever its size. */
  boolean pilesUp;

  /** The patterns of the leaks' names, less those that the user ignores. */
  Set<String> patterns = Collections.emptySet();

  private String frame = "";
  private @Nullable TestRun witness;
  private @Nullable String advice;
  private List<String> classesToRun = Collections.emptyList();

  private Entry(
      Blames blames,
      @Nullable TestRun test,
      String subject,
      double size,
      String amount,
      String note) {
    this.blames = blames;
    this.test = test;
    this.subject = subject;
    this.size = size;
    this.amount = amount;
    this.note = note;
  }

  static Entry ofTest(TestRun test, double size, String amount, String note) {
    return new Entry(Blames.TEST, test, test.id(), size, amount, note);
  }

  static Entry ofClass(ClassDigest owner, double size, String amount, String note) {
    return owner.name.isEmpty()
        ? ofNobody(OVERLAPPING, size, amount, note).within(owner.test)
        : new Entry(Blames.CLASS, owner.test, owner.name, size, amount, note);
  }

  static Entry ofNobody(String words, double size, String amount, String note) {
    return new Entry(Blames.NOBODY, null, words, size, amount, note);
  }

  /** Whether a leak of this name is among those that the entry counts. */
  public boolean lists(String name) {
    return patterns.contains(NameGroups.patternOf(name));
  }

  Entry within(@Nullable TestRun sameFork) {
    witness = sameFork;
    return this;
  }

  /** For a cause whose remedy is better known than that of the finding as a whole. */
  Entry advising(String sentence) {
    advice = sentence;
    return this;
  }

  Entry at(String stackFrame) {
    frame = stackFrame;
    return this;
  }

  /** The place that the note shortens, as a stack trace has it; or empty. */
  public String frame() {
    return frame;
  }

  /** What to do, in one sentence. */
  public String advice(Finding kind) {
    return advice == null ? kind.definition().advice() : advice;
  }

  /** For an entry whose cause shows only if these classes run, in this order. */
  Entry shownBy(List<String> classes) {
    classesToRun = classes;
    return this;
  }

  /** Empty if the subject alone shows the cause. */
  public List<String> classesToRun() {
    return classesToRun;
  }

  public boolean isOfOverlappingClasses() {
    return subject.equals(OVERLAPPING);
  }

  /** A test that shows the entry's module and fork, and is blamed for nothing. */
  public @Nullable TestRun witness() {
    return test != null ? test : witness;
  }

  /** The display name, where the id tells the test from its siblings only by an index. */
  public String displayName() {
    boolean indexed = blames == Blames.TEST && test != null && test.member.endsWith("]");
    return test != null && indexed && !test.displayName.startsWith("repetition ")
        ? test.displayName
        : "";
  }

  boolean isWorseThan(Entry other) {
    return pilesUp == other.pilesUp ? size > other.size : pilesUp;
  }
}
