package dev.resourcemon.internal.session;

import dev.resourcemon.internal.spool.TestName;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Gives each test of one Surefire execution its {@code test_nodeid} and {@code attempt}. This is
 * done here because only Maven sees all forks, and the fork must not grow with its tests.
 */
final class TestIds {
  static final int MAX_CHARS = 1000;

  /** What Object.toString and lambdas put in a name, and change from run to run. */
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?<=[\\w$;\\]])@[0-9a-f]{4,8}(?![\\w-]|\\.\\w)|(?<=\\$\\$Lambda)(\\$\\d+)?/(0x)?[0-9a-f]+");

  /** A test and which try at it this is. */
  static final class Id {
    final String nodeId;
    final int attempt;

    Id(String nodeId, int attempt) {
      this.nodeId = nodeId;
      this.attempt = attempt;
    }
  }

  private final LongHashSet seen = new LongHashSet();

  // These three hold only names that came more than once.
  private final Map<Long, Integer> copies = new HashMap<>();
  private final Map<Long, Integer> copyByKey = new HashMap<>();
  private final Map<Long, Integer> retries = new HashMap<>();

  Id assign(TestName name, boolean retry) {
    String id = shorten(withoutIdentityHashes(name.id()));
    long hash = LongHashSet.hash(id);
    return seen.add(hash) ? new Id(id, 1) : assignAgain(id, hash, name, retry);
  }

  private Id assignAgain(String id, long hash, TestName name, boolean retry) {
    int known = copies.getOrDefault(hash, 1);
    long key = hash * 31 + name.key();
    if (!retry) {
      int copy = known + 1;
      while (!seen.add(LongHashSet.hash(numbered(id, copy)))) {
        copy++;
      }
      copies.put(hash, copy);
      if (name.key() != 0) {
        copyByKey.put(key, copy);
      }
      return new Id(numbered(id, copy), 1);
    }
    int earlier = retries.getOrDefault(key, 0);
    retries.put(key, earlier + 1);
    if (name.key() != 0) {
      return new Id(numbered(id, copyByKey.getOrDefault(key, 1)), earlier + 2);
    }
    // JUnit 4 cannot tell the copies apart either, so it reruns them all, in turn.
    return new Id(numbered(id, earlier % known + 1), earlier / known + 2);
  }

  private static String numbered(String id, int copy) {
    return copy == 1 ? id : id + "~" + copy;
  }

  private static String withoutIdentityHashes(String id) {
    return id.indexOf('@') < 0 ? id : IDENTITY.matcher(id).replaceAll("");
  }

  /** Cuts a long name, and ends it with a hash of the whole so that it stays distinct. */
  static String shorten(String text) {
    if (text.length() <= MAX_CHARS) {
      return text;
    }
    String suffix = "..." + Long.toHexString(LongHashSet.hash(text));
    int end = MAX_CHARS - suffix.length();
    return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end)
        + suffix;
  }
}
