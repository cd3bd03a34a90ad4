package dev.resourcemon.internal.heap;

import java.io.IOException;

/** Goes through the roots, classes and objects of a dump. A visitor may move the input. */
abstract class Segments {
  static final int FRAME_ROOT = 0x03;
  static final int THREAD_ROOT = 0x08;

  private static final int UNKNOWN_ROOT = 0xFF;
  private static final int CLASS = 0x20;
  private static final int INSTANCE = 0x21;
  private static final int OBJECT_ARRAY = 0x22;
  private static final int PRIMITIVE_ARRAY = 0x23;

  final Records records;
  final Input in;

  Segments(Records records) {
    this.records = records;
    in = records.in;
  }

  /** The thread and the frame are those of a {@link #FRAME_ROOT}. */
  void root(int kind, long id, int thread, int frame) throws IOException {}

  /** For a reference, an int or a long. */
  void staticField(long classId, long name, int code, long value) throws IOException {}

  /** The input is at the description of the instances' fields. */
  void type(long id, long parent) throws IOException {}

  /** In these three, the input is at the values. */
  void instance(long id, long classId, long bytes) throws IOException {}

  void objectArray(long id, long classId, long length) throws IOException {}

  void primitiveArray(long id, int code, long length) throws IOException {}

  final void visitAll() throws IOException {
    for (long i = 0; i < records.segments.size() / 2; i += 2) {
      long end = records.segments.getLong(i + 1);
      in.seek(records.segments.getLong(i));
      while (in.position() < end) {
        in.seek(visit(in.u1(), in.id(), end));
      }
    }
  }

  /** Returns where the next one starts. */
  private long visit(int tag, long id, long limit) throws IOException {
    long end;
    if (tag == INSTANCE) {
      in.skip(4);
      long classId = in.id();
      long bytes = in.u4();
      end = endAfter(bytes, limit);
      instance(id, classId, bytes);
    } else if (tag == OBJECT_ARRAY) {
      in.skip(4);
      long length = in.u4();
      long classId = in.id();
      end = endAfter(length * in.idBytes, limit);
      objectArray(id, classId, length);
    } else if (tag == PRIMITIVE_ARRAY) {
      in.skip(4);
      long length = in.u4();
      int code = in.u1();
      end = endAfter(length * Type.width(code == Type.REFERENCE ? 0 : code, in), limit);
      primitiveArray(id, code, length);
    } else if (tag == CLASS) {
      end = visitClass(id, limit);
    } else {
      end = endAfter(restOfRoot(tag), limit);
      root(tag, id, tag == FRAME_ROOT ? (int) in.u4() : 0, tag == FRAME_ROOT ? (int) in.u4() : 0);
    }
    return end;
  }

  private long visitClass(long id, long limit) throws IOException {
    in.skip(4);
    long parent = in.id();
    in.skip(5L * in.idBytes + 4);
    for (int constants = in.u2(); constants > 0; constants--) {
      in.skip(2);
      in.skip(Type.width(in.u1(), in));
    }
    for (int statics = in.u2(); statics > 0; statics--) {
      long name = in.id();
      int code = in.u1();
      if (code == Type.REFERENCE || code >= Type.INT) {
        staticField(id, name, code, Type.width(code, in) == Integer.BYTES ? in.u4() : in.u8());
      } else {
        in.skip(Type.width(code, in));
      }
    }
    long fields = in.position();
    long end = endAfter(in.u2() * (in.idBytes + 1L), limit);
    in.seek(fields);
    type(id, parent);
    return end;
  }

  private int restOfRoot(int tag) throws IOException {
    switch (tag) {
      case UNKNOWN_ROOT:
      case 0x05: // A class of the boot loader.
      case 0x07: // A monitor.
        return 0;
      case 0x01: // A global reference of native code.
        return in.idBytes;
      case 0x04: // A native stack.
      case 0x06: // A thread's block.
        return 4;
      case 0x02: // A local reference of native code.
      case FRAME_ROOT:
      case THREAD_ROOT:
        return 8;
      default:
        throw UnreadableDumpException.damaged("a record has the tag " + tag);
    }
  }

  private long endAfter(long bytes, long limit) throws IOException {
    if (in.position() + bytes > limit) {
      throw UnreadableDumpException.damaged("a record runs past the end of its segment");
    }
    return in.position() + bytes;
  }
}
