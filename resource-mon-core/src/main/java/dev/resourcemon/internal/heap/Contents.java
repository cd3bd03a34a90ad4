package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first pass over a dump: its types, its roots, and the ids of its objects. */
final class Contents extends Segments {
  static final int MOST_OBJECTS = 100_000_000;

  final List<Type> types = new ArrayList<>();
  final Ints ids;

  /** Three longs each: the class, the field's name and the object. */
  final Ints statics;

  /** Four longs each: the kind, the object, the thread and the frame. */
  final Ints roots;

  /** A dump does not say how large an object is, but the JDK's own constants in it do. */
  int referenceBytes = 4;

  int arrayHeaderBytes = 16;

  private final Map<Long, Type> byId = new HashMap<>();
  private final Map<Type, Long> parents = new HashMap<>();

  Contents(Records records, Scratch scratch) throws IOException {
    super(records);
    ids = new Ints(scratch);
    statics = new Ints(scratch);
    roots = new Ints(scratch);
    for (int i = 0; i < 8; i++) {
      types.add(new Type(i, Names.ofPrimitive(i) + "[]", true));
    }
  }

  void read() throws IOException {
    visitAll();
    parents.forEach((type, parent) -> type.parent = byId.get(parent));
  }

  Type typeOf(long classId) throws IOException {
    Type type = byId.get(classId);
    if (type == null) {
      String name = records.className(classId);
      if (name == null) {
        throw UnreadableDumpException.damaged("a class has no name");
      }
      type = new Type(types.size(), name, name.endsWith("[]"));
      types.add(type);
      byId.put(classId, type);
    }
    return type;
  }

  @Override
  void type(long id, long parent) throws IOException {
    Type type = typeOf(id);
    type.position = in.position();
    parents.put(type, parent);
  }

  @Override
  void staticField(long classId, long name, int code, long value) throws IOException {
    if (code == Type.REFERENCE && value != 0) {
      statics.addLong(classId);
      statics.addLong(name);
      statics.addLong(value);
    } else if (code != Type.REFERENCE
        && value <= 24
        && typeOf(classId).name.endsWith(".misc.Unsafe")) {
      String field = records.name(name);
      if (field.equals("ARRAY_OBJECT_INDEX_SCALE") && value >= 4) {
        referenceBytes = (int) value;
      } else if (field.equals("ARRAY_BYTE_BASE_OFFSET") && value >= 12) {
        arrayHeaderBytes = (int) value;
      }
    }
  }

  @Override
  void root(int kind, long id, int thread, int frame) throws IOException {
    roots.addLong(kind);
    roots.addLong(id);
    roots.addLong(thread);
    roots.addLong(frame);
  }

  @Override
  void instance(long id, long classId, long bytes) throws IOException {
    add(id);
  }

  @Override
  void objectArray(long id, long classId, long length) throws IOException {
    add(id);
  }

  @Override
  void primitiveArray(long id, int code, long length) throws IOException {
    add(id);
  }

  private void add(long id) throws IOException {
    if (ids.size() / 2 == MOST_OBJECTS) {
      throw new UnreadableDumpException("it has more than the limit of 100 million objects");
    }
    ids.addLong(id);
  }
}
