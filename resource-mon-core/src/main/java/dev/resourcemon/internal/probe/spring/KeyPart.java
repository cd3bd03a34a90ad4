package dev.resourcemon.internal.probe.spring;

import org.jspecify.annotations.Nullable;

/** One of the things by which Spring decides whether two classes can share a context. */
public final class KeyPart {
  /** From the largest difference to the smallest. The names are part of the spool format. */
  public enum Kind {
    /** Spring Boot's kind of test, such as {@code @WebMvcTest}. */
    SLICE,
    CONFIGURATION,
    PROFILE,
    MOCK,
    PROPERTY,
    NO_EQUALS,
    CUSTOMIZER,
    /** Changes along with other parts, so it is worth telling only if they are all the same. */
    DETAIL
  }

  private static final String LOCAL = "~";

  public final Kind kind;

  /** Such as "property flag". It never holds a property's value. */
  public final String name;

  private final String hash;

  private KeyPart(Kind kind, String name, String hash) {
    this.kind = kind;
    this.name = name;
    this.hash = hash;
  }

  /** For a value that is the same text in every fork. Only a short hash of it is kept. */
  static KeyPart of(Kind kind, String name, String value) {
    return new KeyPart(kind, name, Integer.toHexString(value.hashCode()));
  }

  /** For a hash code, which means nothing in another fork. */
  static KeyPart local(Kind kind, String name, int hashCode) {
    return new KeyPart(kind, name, LOCAL + Integer.toHexString(hashCode));
  }

  /** For two parts of the same name. */
  public boolean differsFrom(KeyPart other, boolean sameFork) {
    return (sameFork || !hash.startsWith(LOCAL)) && !hash.equals(other.hash);
  }

  /** Stands for two parts of one key that have the same name, in whichever order they come. */
  public KeyPart and(KeyPart other) {
    if (hash.equals(other.hash)) {
      return this;
    }
    String both =
        hash.compareTo(other.hash) > 0 ? hash + '+' + other.hash : other.hash + '+' + hash;
    return new KeyPart(kind, name, both);
  }

  String encode() {
    return kind.name() + ' ' + hash + ' ' + name;
  }

  /** Null for a kind of a later release. */
  public static @Nullable KeyPart decode(String text) {
    String[] words = text.split(" ", 3);
    for (Kind kind : Kind.values()) {
      if (words.length == 3 && kind.name().equals(words[0])) {
        return new KeyPart(kind, words[2], words[1]);
      }
    }
    return null;
  }
}
