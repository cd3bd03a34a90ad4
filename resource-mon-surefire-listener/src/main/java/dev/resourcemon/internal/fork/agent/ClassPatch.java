package dev.resourcemon.internal.fork.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/**
 * Edits a class file so that some of its methods call static methods of ours. Such a method is
 * renamed, and a new one with no branch takes its name: no existing code or stack map changes, so
 * this needs no bytecode library and suits every class file version.
 */
final class ClassPatch {
  private static final String GETTER = "()Ljava/lang/String;";
  private static final String FILTER = "(Ljava/lang/String;)Ljava/lang/String;";
  private static final String HOOK = "(Ljava/lang/String;Ljava/lang/Object;)V";
  private static final String BEFORE = "(Ljava/lang/Object;Ljava/lang/Object;)V";
  private static final String AFTER = "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V";
  private static final int POOL_COUNT_AT = 8;

  // Constant pool tags, and the bytes that follow each, from section 4.4 of the JVM specification.
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int NAME_AND_TYPE = 12;
  private static final int[] SIZES = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  // From section 4.7.4.
  private static final int ONE_ITEM = 64;
  private static final int OBJECT_ITEM = 7;

  private static final int ACONST_NULL = 0x01;
  private static final int LDC_W = 0x13;
  private static final int ALOAD_0 = 0x2a;
  private static final int ALOAD_1 = 0x2b;
  private static final int ALOAD_2 = 0x2c;
  private static final int DUP = 0x59;
  private static final int ARETURN = 0xb0;
  private static final int RETURN = 0xb1;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESTATIC = 0xb8;
  private static final int ATHROW = 0xbf;

  private final ByteBuffer file;
  private final String[] texts;
  private final int[] entries;
  private final int poolEnd;
  private final int methodsAt;
  private final Bytes newEntries = new Bytes();
  private final Bytes newMethods = new Bytes();
  private int poolCount;
  private int addedMethods;

  ClassPatch(byte[] classFile) {
    file = ByteBuffer.wrap(classFile.clone());
    poolCount = u2(POOL_COUNT_AT);
    texts = new String[poolCount];
    entries = new int[poolCount];
    int at = POOL_COUNT_AT + 2;
    for (int index = 1; index < poolCount; index++) {
      int tag = classFile[at++];
      entries[index] = at;
      if (tag == UTF8) {
        texts[index] = new String(classFile, at + 2, u2(at), ISO_8859_1);
        at += 2 + u2(at);
      } else if (SIZES[tag] == 0) {
        throw new IllegalArgumentException("constant pool tag " + tag);
      } else {
        at += SIZES[tag];
        index += tag == LONG || tag == DOUBLE ? 1 : 0;
      }
    }
    poolEnd = at;
    int fieldsAt = poolEnd + 8 + 2 * u2(poolEnd + 6);
    at = fieldsAt + 2;
    for (int left = u2(fieldsAt); left > 0; left--) {
      at = afterMember(at);
    }
    methodsAt = at;
  }

  /** Passes a getter's String through a static method. False if there is no such getter. */
  boolean filter(String getter, Class<?> hooks, String filter) {
    int at = find(getter, GETTER);
    if (at < 0) {
      return false;
    }
    Bytes code = new Bytes().op(ALOAD_0).op(INVOKEVIRTUAL, original(at));
    replace(at, code.op(INVOKESTATIC, hook(hooks, filter, FILTER)).op(ARETURN));
    return true;
  }

  /**
   * Calls two static methods around a void method of one object, with the method's name and that
   * object. A class that has no such method is left alone.
   */
  void surround(String method, Class<?> hooks, String before, String after) {
    int at = find(method, "");
    if (at < 0) {
      return;
    }
    int name = entry(STRING, u2(at + 2));
    Bytes code = new Bytes();
    code.op(LDC_W, name).op(ALOAD_1).op(INVOKESTATIC, hook(hooks, before, HOOK));
    code.op(ALOAD_0).op(ALOAD_1).op(INVOKEVIRTUAL, original(at));
    code.op(LDC_W, name).op(ALOAD_1).op(INVOKESTATIC, hook(hooks, after, HOOK));
    replace(at, code.op(RETURN));
  }

  /**
   * Calls two static methods around a method of one or two objects that returns an object or
   * nothing. The first gets the instance and the first argument. The second gets the same, and the
   * result or what was thrown. False if there is no such method.
   */
  boolean enclose(String method, String descriptor, Class<?> hooks, String before, String after) {
    int at = find(method, descriptor);
    if (at < 0) {
      return false;
    }
    boolean returns = !descriptor.endsWith("V");
    Bytes code = new Bytes().op(ALOAD_0).op(ALOAD_1).op(INVOKESTATIC, hook(hooks, before, BEFORE));
    int tryStart = code.size();
    code.op(ALOAD_0).op(ALOAD_1);
    if (descriptor.indexOf(';') + 1 < descriptor.indexOf(')')) {
      code.op(ALOAD_2);
    }
    int tryEnd = code.op(INVOKEVIRTUAL, original(at)).size();
    Bytes tell = new Bytes().op(ALOAD_0).op(ALOAD_1).op(INVOKESTATIC, hook(hooks, after, AFTER));
    code.op(returns ? DUP : ACONST_NULL).append(tell).op(returns ? ARETURN : RETURN);
    int handler = code.size();
    code.op(DUP).append(tell).op(ATHROW);
    Bytes frames = new Bytes().shorts(1).op(ONE_ITEM + handler);
    frames.op(OBJECT_ITEM, type("java/lang/Throwable"));
    Bytes tables = new Bytes().shorts(1, tryStart, tryEnd, handler, 0);
    tables.shorts(1, text("StackMapTable")).int32(frames.size()).append(frames);
    replace(at, code, tables);
    return true;
  }

  /** For a class that has no field, parameter or result of its own type. */
  void rename(String className) {
    file.putShort(entries[u2(poolEnd + 2)], (short) text(className.replace('.', '/')));
  }

  byte[] toBytes() {
    byte[] bytes = file.array();
    Bytes out = new Bytes();
    out.write(bytes, 0, POOL_COUNT_AT);
    out.shorts(poolCount).write(bytes, POOL_COUNT_AT + 2, poolEnd - POOL_COUNT_AT - 2);
    out.append(newEntries).write(bytes, poolEnd, methodsAt - poolEnd);
    out.shorts(u2(methodsAt) + addedMethods).append(newMethods);
    out.write(bytes, methodsAt + 2, bytes.length - methodsAt - 2);
    return out.toByteArray();
  }

  /** The class, with another body for the attribute that is at this place. */
  byte[] toBytes(int attributeAt, Bytes body) {
    byte[] whole = toBytes();
    int at = attributeAt + newEntries.size() + newMethods.size();
    int after = at + 6 + file.getInt(attributeAt + 2);
    Bytes out = new Bytes();
    out.write(whole, 0, at + 2);
    out.int32(body.size()).append(body).write(whole, after, whole.length - after);
    return out.toByteArray();
  }

  /** The place of a method's Code attribute. Throws if it has none. */
  int codeOf(String method, String descriptor) {
    int methodAt = find(method, descriptor);
    int at = methodAt + 8;
    for (int left = methodAt < 0 ? 0 : u2(methodAt + 6); left > 0; left--) {
      if (textAt(at).equals("Code")) {
        return at;
      }
      at += 6 + file.getInt(at + 2);
    }
    throw new IllegalArgumentException("no code for " + method);
  }

  /** The text whose index in the pool is at this place. */
  String textAt(int at) {
    return texts[u2(at)];
  }

  /** The place of a method, or -1. Without a descriptor, that of a void method of one object. */
  private int find(String name, String wanted) {
    int at = methodsAt + 2;
    for (int left = u2(methodsAt); left > 0; left--, at = afterMember(at)) {
      String descriptor = texts[u2(at + 4)];
      boolean fits =
          wanted.isEmpty()
              ? descriptor.startsWith("(L")
                  && descriptor.indexOf(';') == descriptor.length() - ";)V".length()
              : descriptor.equals(wanted);
      // The name of a method that is already patched lies beyond the texts that were read.
      if (fits && u2(at + 2) < texts.length && name.equals(texts[u2(at + 2)])) {
        return at;
      }
    }
    return -1;
  }

  private int original(int methodAt) {
    return entry(
        METHOD, u2(poolEnd + 2), entry(NAME_AND_TYPE, newName(methodAt), u2(methodAt + 4)));
  }

  private int newName(int methodAt) {
    return text(texts[u2(methodAt + 2)] + "$original");
  }

  private int hook(Class<?> hooks, String method, String descriptor) {
    return method(hooks.getName().replace('.', '/'), method, descriptor);
  }

  int method(String owner, String name, String descriptor) {
    return entry(METHOD, type(owner), entry(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  int field(String owner, String name, String descriptor) {
    return entry(FIELD, type(owner), entry(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  int interfaceMethod(String owner, String name, String descriptor) {
    return entry(INTERFACE_METHOD, type(owner), entry(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  int type(String name) {
    return entry(CLASS, text(name));
  }

  int string(String ascii) {
    return entry(STRING, text(ascii));
  }

  private void replace(int methodAt, Bytes code) {
    // No exception handlers, and no attributes.
    replace(methodAt, code, new Bytes().shorts(0, 0));
  }

  private void replace(int methodAt, Bytes code, Bytes tables) {
    newMethods.shorts(u2(methodAt), u2(methodAt + 2), u2(methodAt + 4), 1, text("Code"));
    // The attribute's length, the stack and the locals, and the length of the instructions.
    newMethods.shorts(0, code.size() + tables.size() + 8, 4, 3, 0, code.size());
    newMethods.append(code).append(tables);
    addedMethods++;
    file.putShort(methodAt + 2, (short) newName(methodAt));
  }

  int text(String ascii) {
    newEntries.op(UTF8, ascii.length()).write(ascii.getBytes(ISO_8859_1), 0, ascii.length());
    return poolCount++;
  }

  private int entry(int tag, int... indexes) {
    newEntries.op(tag, indexes);
    return poolCount++;
  }

  private int afterMember(int memberAt) {
    int at = memberAt + 8;
    for (int left = u2(memberAt + 6); left > 0; left--) {
      at += 6 + file.getInt(at + 2);
    }
    return at;
  }

  private int u2(int at) {
    return file.getShort(at) & 0xFFFF;
  }
}
