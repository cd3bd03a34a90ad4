package dev.resourcemon.internal.probe;

import java.io.File;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Masks what is plainly a secret: the forms that {@link SecretForms} knows, and the values of
 * environment variables that are named as secrets. Masking twice changes nothing more, and a text
 * with no secret costs no allocation.
 */
public final class Secrets {
  private static final String MASK = "***";

  /** The words of a name have an underscore on each side here, so "PGPASSWORD" counts too. */
  private static final String[] SECRET_NAMES = {
    "PASSWORD_",
    "PASSWD_",
    "PASSPHRASE_",
    "SECRET_",
    "SECRETS_",
    "TOKEN_",
    "CREDENTIALS_",
    "CREDENTIAL_",
    "APIKEY_",
    "_PASS_",
    "_PWD_",
    "_PSW_",
    "_PAT_",
    "_API_KEY_",
    "_ACCESS_KEY_",
    "_ACCOUNT_KEY_",
    "_AUTH_KEY_",
    "_DEPLOY_KEY_",
    "_ENCRYPTION_KEY_",
    "_LICENSE_KEY_",
    "_MASTER_KEY_",
    "_PRIVATE_KEY_",
    "_SIGNING_KEY_",
    "_SSH_KEY_"
  };

  /** With one of these at its end, a name says where a secret is, or whose. */
  private static final String[] ABOUT_SECRETS = {
    "_FILE_", "_PATH_", "_DIR_", "_URL_", "_URI_", "_ENDPOINT_", "NAME_", "_USER_", "_USR_"
  };

  private final List<String> values = new ArrayList<>();
  private final long salt = System.nanoTime();
  private String plainClass = "";

  public Secrets(Map<String, String> environment) {
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      String value = variable.getValue().trim();
      if (namesSecret(variable.getKey()) && !SecretForms.isPlain(value) && !isFile(value)) {
        values.add(value);
      }
    }
  }

  public static Secrets ofThisProcess() {
    try {
      return new Secrets(System.getenv());
    } catch (SecurityException hidden) {
      return new Secrets(Collections.<String, String>emptyMap());
    }
  }

  /** Returns the very same string if it has no secret. */
  public String mask(String text) {
    return replace(text, find(text, 0));
  }

  /**
   * For a text that begins with the name of a class or a method. That name is the project's code,
   * even if a password such as "postgres15" is part of it, and ids must be the same on all
   * machines.
   */
  public String maskName(String text) {
    int end = 0;
    while (!values.isEmpty()
        && end < text.length()
        && (text.charAt(end) == '.' || Character.isJavaIdentifierPart(text.charAt(end)))) {
      end++;
    }
    return replace(text, find(text, end));
  }

  /** As {@link #maskName}, for the name that test after test has. */
  public String maskClass(String name) {
    if (name.equals(plainClass)) {
      return name;
    }
    String masked = maskName(name);
    plainClass = masked.equals(name) ? name : "";
    return masked;
  }

  /** The places of the characters that are secret, or null if there is none. */
  public @Nullable BitSet find(String text) {
    return find(text, 0);
  }

  /** Tells texts apart in this process. The salt is never stored, so no guess can be checked. */
  public long fingerprint(String text) {
    long hash = salt;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (hash >>> 16) | 1;
  }

  private @Nullable BitSet find(String text, int nameEnd) {
    BitSet secret = SecretForms.find(text);
    for (int i = 0; i < values.size(); i++) {
      String value = values.get(i);
      int length = value.length();
      int from = length < SecretForms.LONG_CHARS ? nameEnd - length + 1 : 0;
      for (int at = text.indexOf(value, from); at >= 0; at = text.indexOf(value, at + 1)) {
        secret = SecretForms.mark(secret, at, at + length);
      }
    }
    return secret;
  }

  private static String replace(String text, @Nullable BitSet secret) {
    if (secret == null) {
      return text;
    }
    StringBuilder masked = new StringBuilder();
    int from = 0;
    for (int at = secret.nextSetBit(0); at >= 0; at = secret.nextSetBit(from)) {
      masked.append(text, from, at).append(MASK);
      from = secret.nextClearBit(at);
    }
    return masked.append(text, from, text.length()).toString();
  }

  private static boolean namesSecret(String name) {
    String words = '_' + name.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_') + '_';
    for (String ending : ABOUT_SECRETS) {
      if (words.endsWith(ending)) {
        return false;
      }
    }
    for (String word : SECRET_NAMES) {
      if (words.contains(word)) {
        return !name.equals("PWD");
      }
    }
    return false;
  }

  /** As GOOGLE_APPLICATION_CREDENTIALS is. */
  private static boolean isFile(String value) {
    File file = new File(value);
    return file.isAbsolute() && file.exists();
  }
}
