package dev.resourcemon.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.io.Folders;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the source of a class among the source roots of a build's modules. */
public final class SourceFiles {
  private static final String[] ENDINGS = {".java", ".kt", ".groovy", ".scala"};

  /** A larger file was generated, and gets no line. */
  private static final long MOST_BYTES = 2_000_000;

  private final Map<String, List<Path>> roots = new LinkedHashMap<>();
  private final Map<Path, Declarations> read = new HashMap<>();

  /** The module is named as in a row, and its roots for tests come first. */
  public void add(String module, List<Path> sourceRoots) {
    roots.put(module, sourceRoots);
  }

  /** The declaration of a class or of its method. Null if the build has no source for it. */
  @Nullable Source declaration(String module, String className, @Nullable String method) {
    Path file = fileOf(module, className);
    if (file == null) {
      return null;
    }
    Declarations declarations = read.get(file);
    if (declarations == null) {
      declarations = new Declarations(textOf(file.toFile()));
      read.put(file, declarations);
    }
    String simple = className.substring(className.lastIndexOf('.') + 1);
    return new Source(file, declarations.lineOf(simple, method));
  }

  /**
   * Takes a frame as findings word it: "shop.Cart.add:12", "shop.Cart.add(Cart.java:12)" or
   * "shop.Cart.add".
   */
  @Nullable Source ofFrame(String module, String frame) {
    int colon = frame.indexOf(':');
    int end = frame.indexOf('(') >= 0 ? frame.indexOf('(') : colon;
    String name = end < 0 ? frame : frame.substring(0, end);
    int dot = name.lastIndexOf('.');
    Source method =
        dot <= 0 ? null : declaration(module, name.substring(0, dot), name.substring(dot + 1));
    try {
      return method == null || colon < 0
          ? method
          : new Source(
              method.file,
              Math.max(0, Integer.parseInt(frame.substring(colon + 1).replace(")", ""))));
    } catch (NumberFormatException noLine) {
      return method;
    }
  }

  /** A test may come from another module's test jar, but its own module goes first. */
  private @Nullable Path fileOf(String module, String className) {
    int nested = className.indexOf('$', className.lastIndexOf('.') + 2);
    String outermost = nested < 0 ? className : className.substring(0, nested);
    if (!isClassName(outermost)) {
      return null;
    }
    String path = outermost.replace('.', '/');
    Path file = under(roots.getOrDefault(module, Collections.emptyList()), path);
    if (file != null) {
      return file;
    }
    for (List<Path> others : roots.values()) {
      Path found = under(others, path);
      if (found != null && file != null) {
        // Two modules have such a class, and nothing tells which of them it is.
        return null;
      }
      file = found == null ? file : found;
    }
    return file;
  }

  /** A test's name can be any text, and must not lead out of a source root. */
  private static boolean isClassName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean separates = c == '.' && i > 0 && name.charAt(i - 1) != '.';
      if (!separates && (!Character.isJavaIdentifierPart(c) || Character.isISOControl(c))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private static @Nullable Path under(List<Path> roots, String path) {
    for (Path root : roots) {
      for (String ending : ENDINGS) {
        File file = new File(root.toFile(), path + ending);
        if (file.isFile()) {
          return file.toPath().normalize();
        }
      }
    }
    return null;
  }

  private static String textOf(File file) {
    if (file.length() > MOST_BYTES) {
      return "";
    }
    try (InputStream in = new FileInputStream(file)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Folders.pipe(in, bytes);
      return new String(bytes.toByteArray(), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
