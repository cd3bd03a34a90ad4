package dev.resourcemon.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines on which one source file declares its classes and their methods. */
final class Declarations {
  private static final List<String> TYPE_WORDS =
      Arrays.asList("class", "interface", "enum", "record", "object", "trait");

  /** A name after one of these is called, and not declared. */
  private static final List<String> BEFORE_CALLS =
      Arrays.asList(".", "=", "@", "new", "(", ",", "+", ":", "?");

  /** Such as "CartTest$WhenEmpty" and "CartTest#adds". Of overloads, the first. */
  private final Map<String, Integer> lines = new HashMap<>();

  Declarations(String source) {
    // For each open brace the class whose body it is, or "" for any other block.
    List<String> blocks = new ArrayList<>();
    Tokens tokens = new Tokens(source);
    String opening = "";
    String last = "";
    String lastName = "";
    String beforeLast = "";
    int lastLine = 0;
    while (tokens.next()) {
      String owner = blocks.isEmpty() ? "" : blocks.get(blocks.size() - 1);
      if (tokens.is("{")) {
        blocks.add(opening);
        opening = "";
      } else if (tokens.is("}") && !blocks.isEmpty()) {
        blocks.remove(blocks.size() - 1);
        opening = "";
      } else if (tokens.is("(")) {
        if (!owner.isEmpty() && !BEFORE_CALLS.contains(beforeLast)) {
          lines.putIfAbsent(owner + "#" + lastName, lastLine);
        }
      } else if (TYPE_WORDS.contains(last)
          && !beforeLast.equals(".")
          && !beforeLast.equals(":")
          && (tokens.quoted || Character.isJavaIdentifierStart(tokens.token.charAt(0)))
          && (blocks.isEmpty() || !owner.isEmpty())) {
        opening = (owner.isEmpty() ? "" : owner + "$") + tokens.token;
        lines.putIfAbsent(opening, tokens.line);
      }
      beforeLast = last;
      last = tokens.quoted ? "" : tokens.token;
      lastName = tokens.token;
      lastLine = tokens.line;
    }
  }

  /**
   * The method's line, or else the class's, as for a method that is inherited; 0 if the file
   * declares neither. The class comes without its package.
   */
  int lineOf(String className, @Nullable String method) {
    Integer line = method == null ? null : lines.get(className + "#" + method);
    if (line == null) {
      line = lines.get(className);
    }
    int nested = className.lastIndexOf('$');
    return line != null ? line : nested > 0 ? lineOf(className.substring(0, nested), null) : 0;
  }
}
