package dev.resourcemon.internal.death;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.probe.Secrets;
import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a fork's agent wrote of its own end, in {@code <process>-<time>.exit}. Each line is a key, a
 * blank and a value. {@code directory} and {@code command} are written at the start. The first exit
 * or halt adds {@code millis}, {@code status}, {@code thread}, an {@code at} for each frame, {@code
 * children}, and last {@code call}. {@code halted} is the time at which the shutdown hooks were
 * over.
 */
public final class ExitNote {
  private static final String SUFFIX = ".exit";
  private static final String[] GO_BETWEENS = {"java.", "jdk.", "sun.", "kotlin.", "scala.sys."};

  private final Map<String, String> values = new HashMap<>();
  private final List<String> frames = new ArrayList<>();

  private ExitNote() {}

  /** Among a folder's files, the fork's note: its process opened it just before the spool. */
  public static @Nullable File find(File folder, String @Nullable [] names, ForkId fork) {
    String prefix = fork.process + "-";
    ForkId best = null;
    for (int i = 0; names != null && i < names.length; i++) {
      if (names[i].startsWith(prefix) && names[i].endsWith(SUFFIX)) {
        ForkId id = ForkId.of(names[i]);
        if (id.millis <= fork.millis && (best == null || id.millis > best.millis)) {
          best = id;
        }
      }
    }
    return best == null ? null : new File(folder, best.text + SUFFIX);
  }

  /** A file that is missing says nothing. */
  public static ExitNote read(@Nullable File file) {
    ExitNote note = new ExitNote();
    String text;
    try {
      text = file == null ? "" : new String(Files.readAllBytes(file.toPath()), UTF_8);
    } catch (IOException unreadable) {
      text = "";
    }
    int from = 0;
    for (int end = text.indexOf('\n'); end >= 0; from = end + 1, end = text.indexOf('\n', from)) {
      int blank = text.indexOf(' ', from);
      if (text.startsWith("at ", from)) {
        note.frames.add(text.substring(blank + 1, end));
      } else if (blank > from && blank < end) {
        note.values.put(text.substring(from, blank), text.substring(blank + 1, end));
      }
    }
    return note;
  }

  /** Whether the fork has begun to exit or halt. */
  public boolean isEnding() {
    return values.containsKey("call");
  }

  boolean isHalt() {
    return "halt".equals(values.get("call"));
  }

  /** Whether it is the exit with which Surefire ends any fork. */
  public boolean isRoutine() {
    return isBySurefire() && !isHalt();
  }

  boolean isBySurefire() {
    return isEnding() && caller().startsWith("org.apache.maven.surefire.booter.");
  }

  /** The signal on which the JVM exited, or null. The JDK names the handler's thread after it. */
  @Nullable String signal() {
    boolean handled = !frames.isEmpty() && frames.get(0).startsWith("java.lang.Terminator");
    return handled ? thread().replace(" handler", "") : null;
  }

  /** The first frame that is not of the JDK or a language's library. */
  String caller() {
    for (String frame : frames) {
      boolean own = true;
      for (String prefix : GO_BETWEENS) {
        own &= !frame.startsWith(prefix);
      }
      if (own) {
        return frame;
      }
    }
    return frames.isEmpty() ? "an unknown line" : frames.get(frames.size() - 1);
  }

  String thread() {
    // An older release stored it unmasked.
    return Secrets.ofThisProcess().mask(values.getOrDefault("thread", ""));
  }

  /** As it was passed, so it may be negative. */
  String status() {
    return values.getOrDefault("status", "");
  }

  /** The main class or jar and its arguments, which name files that only this fork was given. */
  String command() {
    return values.getOrDefault("command", "");
  }

  /** Surefire can give each fork a working directory of its own. */
  public File directory(File ifUnknown) {
    String path = values.getOrDefault("directory", "");
    return path.isEmpty() ? ifUnknown : new File(path);
  }

  /** Puts this fork's number in the place of Surefire's placeholders for it. */
  public @Nullable String withForkNumber(@Nullable String text) {
    Matcher number = Pattern.compile("-jvmRun(\\d+)").matcher(command());
    return text == null || !number.find()
        ? text
        : text.replaceAll("\\$\\{surefire\\.(fork|thread)Number}", number.group(1));
  }

  public long millis() {
    return number(values.get("millis"));
  }

  public long haltedMillis() {
    return number(values.get("halted"));
  }

  /** The ids of the fork's children as it began to exit; null if they are not known. */
  public @Nullable List<Long> children() {
    String text = values.get("children");
    if (text == null) {
      return null;
    }
    List<Long> ids = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      if (!word.isEmpty()) {
        ids.add(number(word));
      }
    }
    return ids;
  }

  static long number(@Nullable String text) {
    try {
      return text == null ? ABSENT : Long.parseLong(text);
    } catch (NumberFormatException garbled) {
      return ABSENT;
    }
  }
}
