package dev.resourcemon.internal.death;

import dev.resourcemon.internal.death.Evidence.Fact;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a fork died, as far as the evidence goes. */
public final class Death {
  /** The words of the {@code death_cause} column. */
  public enum Cause {
    OOM_KILL,
    SIGNAL,
    EXIT,
    HALT,
    OUT_OF_MEMORY,
    NATIVE_CRASH,
    TIMEOUT,
    CANCELLED,
    UNKNOWN
  }

  private static final int SIGNALLED = 128;
  private static final int KILLED = SIGNALLED + 9;
  private static final int OUT_OF_MEMORY_EXIT = 3;
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** Only those whose numbers Linux, macOS and the BSDs share. */
  private static final String[] SIGNALS = {
    "", "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "", "FPE", "KILL", "", "SEGV", "", "PIPE",
    "ALRM", "TERM"
  };

  private final ExitNote note;
  private final Evidence evidence;
  private final @Nullable Integer exitCode;
  private Cause cause = Cause.UNKNOWN;
  private @Nullable String detail;
  private String words = "the cause is unknown";
  private @Nullable OutOfMemory memory;

  /**
   * Takes the kind of error with which the provider gave up, if it did, whether Maven's own JVM was
   * gone before the fork, and the container's memory limit if the last samples had reached it.
   */
  public Death(
      Path folder,
      ForkId fork,
      @Nullable OutOfMemory thrown,
      boolean outlivedMaven,
      long limitReached) {
    File directory = folder.toFile();
    note = ExitNote.read(ExitNote.find(directory, directory.list(), fork));
    evidence = Evidence.load(folder, fork);
    exitCode = findExitCode();
    if (thrown != null) {
      ranOutOf(thrown, "");
    } else if (note.isEnding() && note.signal() == null && !note.isBySurefire()) {
      calledExit();
    } else if (evidence.has(Fact.CRASH_FILE)) {
      crashed();
    } else if (evidence.has(Fact.CANCELLED) && !evidence.has(Fact.OOM_KILL)) {
      conclude(Cause.CANCELLED, null, "the build was cancelled");
    } else if (outlivedMaven && limitReached > 0) {
      String killed =
          "Maven was killed, likely by the container's memory limit of "
              + Formats.bytes(limitReached);
      conclude(Cause.OOM_KILL, killed, killed);
    } else if (outlivedMaven) {
      conclude(Cause.CANCELLED, "Maven was killed", "Maven was killed");
    } else if (choked()) {
      ranOutOf(OutOfMemory.HEAP, "");
    } else if (note.isEnding()) {
      wasTold();
    } else {
      vanished();
    }
  }

  private @Nullable Integer findExitCode() {
    String code = evidence.get(Fact.EXIT_CODE);
    try {
      if (code != null) {
        return Integer.valueOf(code);
      }
      // Until the shutdown hooks are over, something else may still end the process.
      return note.haltedMillis() < 0
          ? null
          : Integer.parseInt(note.status()) & (WINDOWS ? -1 : 255);
    } catch (NumberFormatException garbled) {
      return null;
    }
  }

  /** With no heap left, the fork can note nothing, and the error ends Surefire's booter too. */
  private boolean choked() {
    boolean byItself = exitCode != null && (exitCode == 0 || exitCode == 1);
    return evidence.has(Fact.HEAP_FULL) && byItself && (!note.isEnding() || note.isRoutine());
  }

  private void calledExit() {
    String call = (note.isHalt() ? "Runtime.halt(" : "System.exit(") + note.status() + ")";
    conclude(
        note.isHalt() ? Cause.HALT : Cause.EXIT,
        call + " at " + note.caller(),
        call + " was called at " + note.caller() + ", on the thread \"" + note.thread() + '"');
  }

  private void crashed() {
    String error = String.valueOf(evidence.get(Fact.CRASH_ERROR));
    String see = "; see " + evidence.get(Fact.CRASH_FILE);
    if (error.contains("OutOfMemory encountered") || error.contains("insufficient memory")) {
      ranOutOf(OutOfMemory.ofMessage(error), see);
      return;
    }
    String frame = evidence.get(Fact.CRASH_FRAME);
    String what = frame == null ? error : error + " in " + frame;
    conclude(Cause.NATIVE_CRASH, what + see, "the JVM crashed with " + what + see);
  }

  /** Surefire halts a fork that has timed out, and its old versions send SIGTERM. */
  private void wasTold() {
    String signal = note.signal();
    String limit = evidence.get(Fact.TIMEOUT);
    if (limit != null && (note.isHalt() || "SIGTERM".equals(signal))) {
      String time = Formats.seconds((double) ExitNote.number(limit));
      conclude(Cause.TIMEOUT, time, "Surefire ended it at its time-out of " + time);
    } else if (signal != null) {
      conclude(Cause.SIGNAL, signal, "it was ended by " + signal);
    } else {
      words = "Surefire ended it, and the cause is unknown";
    }
  }

  private void vanished() {
    int code = exitCode == null ? -1 : exitCode;
    String limit = evidence.get(Fact.OOM_KILL);
    String kind = evidence.get(Fact.EXITS_ON_OUT_OF_MEMORY);
    if (limit != null && (exitCode == null || code == KILLED)) {
      String killer =
          limit.isEmpty()
              ? "the kernel's out-of-memory killer"
              : "the container's memory limit of " + Formats.bytes(ExitNote.number(limit));
      conclude(Cause.OOM_KILL, killer, "it was killed by " + killer + ", with SIGKILL");
    } else if (kind != null && code == OUT_OF_MEMORY_EXIT) {
      ranOutOf(kind.isEmpty() ? null : OutOfMemory.valueOf(kind), " under ExitOnOutOfMemoryError");
    } else if (!WINDOWS && code > SIGNALLED && code <= SIGNALLED + 64) {
      int number = code - SIGNALLED;
      boolean named = number < SIGNALS.length && !SIGNALS[number].isEmpty();
      String signal = named ? "SIG" + SIGNALS[number] : "signal " + number;
      conclude(Cause.SIGNAL, signal, "it was killed by " + signal);
    }
  }

  private void ranOutOf(@Nullable OutOfMemory kind, String more) {
    memory = kind;
    String what =
        kind == null || kind == OutOfMemory.OTHER
            ? "memory"
            : kind == OutOfMemory.DIRECT ? "direct buffers" : kind.word();
    conclude(
        Cause.OUT_OF_MEMORY, kind == null ? null : kind.word(), "it ran out of " + what + more);
  }

  private void conclude(Cause found, @Nullable String shortly, String clause) {
    cause = found;
    detail = shortly;
    words = clause;
  }

  public void addTo(Row row) {
    row.setText(Column.DEATH_CAUSE, cause.name().toLowerCase(Locale.ROOT));
    row.setText(Column.DEATH_DETAIL, detail);
    if (exitCode != null) {
      row.setLong(Column.FORK_EXIT_CODE, exitCode);
    }
  }

  public Cause cause() {
    return cause;
  }

  /** The kind of memory that ran out, or null. */
  public @Nullable OutOfMemory memory() {
    return memory;
  }

  /** When the fork began to exit or halt; negative if it did neither. */
  public long millis() {
    return note.millis();
  }

  /** Such as "it was killed by SIGKILL (exit code 137)". */
  public String describe() {
    return exitCode == null ? words : words + " (exit code " + exitCode + ")";
  }
}
