package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class or an array's type in a dump. */
final class Type {
  /** The format's code for a reference. Those from 4 to 11 are primitives. */
  static final int REFERENCE = 2;

  static final int FIRST_PRIMITIVE = 4;
  static final int INT = 10;

  private static final int[] WIDTHS = {1, 2, 4, 8, 1, 2, 4, 8};
  private static final int MOST_FIELDS = 1 << 16;

  final int number;
  final String name;
  final boolean isArray;

  /** Whether what its instances refer to are elements. */
  final boolean isCollection;

  /** Where its fields are described; negative for an array. */
  long position = -1;

  @Nullable Type parent;

  /** Null until {@link #layOut}, which only the classes that have instances need. */
  private int @Nullable [] offsets;

  private Link[] links = new Link[0];
  private int primitiveBytes;
  private int dumpedBytes;

  Type(int number, String name, boolean isArray) {
    this.number = number;
    this.name = name;
    this.isArray = isArray;
    isCollection = isArray || name.endsWith("$Node") || name.endsWith("$Entry");
  }

  /** The bytes of a value in the dump. */
  static int width(int code, Input in) throws IOException {
    if (code == REFERENCE) {
      return in.idBytes;
    }
    if (code < FIRST_PRIMITIVE || code >= FIRST_PRIMITIVE + WIDTHS.length) {
      throw UnreadableDumpException.damaged("a value has the type " + code);
    }
    return WIDTHS[code - FIRST_PRIMITIVE];
  }

  /**
   * Where an instance has its references. An instance has its class's fields, then its parent's.
   */
  int[] layOut(Records records) throws IOException {
    if (offsets != null) {
      return offsets;
    }
    Input in = records.in;
    long resume = in.position();
    List<Integer> found = new ArrayList<>();
    List<Link> named = new ArrayList<>();
    int steps = 0;
    for (Type each = this; each != null && each.position >= 0; each = each.parent) {
      in.seek(each.position);
      int fields = in.u2();
      steps += fields + 1;
      if (steps > MOST_FIELDS) {
        throw UnreadableDumpException.damaged("a class is its own ancestor");
      }
      for (int i = 0; i < fields; i++) {
        long fieldName = in.id();
        int code = in.u1();
        if (code == REFERENCE) {
          found.add(dumpedBytes);
          named.add(new Link(each.name, records.name(fieldName).intern()));
        } else {
          primitiveBytes += width(code, in);
        }
        dumpedBytes += width(code, in);
      }
    }
    in.seek(resume);
    links = named.toArray(links);
    offsets = found.stream().mapToInt(Integer::intValue).toArray();
    return offsets;
  }

  /** Only after {@link #layOut}, which refuses a loop of parents. */
  boolean isA(String ancestor) {
    for (Type each = this;
        offsets != null && each != null && each.position >= 0;
        each = each.parent) {
      if (each.name.equals(ancestor)) {
        return true;
      }
    }
    return false;
  }

  /** The fields that hold references, in the order of {@link #layOut}. */
  Link[] links() {
    return links;
  }

  int primitiveBytes() {
    return primitiveBytes;
  }

  int dumpedBytes() {
    return dumpedBytes;
  }
}
