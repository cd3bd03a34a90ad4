package dev.resourcemon.internal.fork.agent;

import java.nio.ByteBuffer;

/**
 * Puts this in place of the last instruction of a constructor or a void method, which must be a
 * {@code return}. No other instruction moves, and no member is added:
 *
 * <pre>
 * try {
 *   Class&lt;?&gt; hook = Class.forName(name, true, ClassLoader.getSystemClassLoader());
 *   ((Consumer) hook.getField("instance").get(null)).accept(local);
 * } catch (Throwable ignored) {}
 * </pre>
 */
final class HookEpilogue {
  private static final int NOP = 0x00;
  private static final int ACONST_NULL = 0x01;
  private static final int ICONST_1 = 0x04;
  private static final int LDC_W = 0x13;
  private static final int ALOAD_0 = 0x2a;
  private static final int POP = 0x57;
  private static final int GOTO = 0xa7;
  private static final int RETURN = 0xb1;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESTATIC = 0xb8;
  private static final int INVOKEINTERFACE = 0xb9;
  private static final int CHECKCAST = 0xc0;

  // The types of frames and of their items, from section 4.7.4 of the JVM specification.
  private static final int ONE_ITEM = 64;
  private static final int ONE_ITEM_EXTENDED = 247;
  private static final int SAME_EXTENDED = 251;
  private static final int FULL = 255;
  private static final int OBJECT_ITEM = 7;

  private final ClassPatch patch;
  private final ByteBuffer old;

  private HookEpilogue(byte[] classFile) {
    patch = new ClassPatch(classFile);
    old = ByteBuffer.wrap(classFile);
  }

  /** Local 0 is the instance, and 1 to 3 are arguments. Throws if the method does not suit. */
  static byte[] append(
      byte[] classFile, String method, String descriptor, int local, Class<?> hook) {
    HookEpilogue edit = new HookEpilogue(classFile);
    int at = edit.patch.codeOf(method, descriptor);
    return edit.patch.toBytes(at, edit.code(at + 6, edit.call(local, hook)));
  }

  private Bytes code(int start, Bytes call) {
    int last = old.getInt(start + 4) - 1;
    int at = start + 8 + last;
    if (u1(at) != RETURN || u1(at - 2) == GOTO) {
      throw new IllegalArgumentException("the method does not end in a return");
    }
    int handler = last + call.size() + 1;
    Bytes out = new Bytes().shorts(Math.max(3, u2(start)), u2(start + 2)).int32(handler + 2);
    out.write(old.array(), start + 8, last);
    out.append(call).op(RETURN).op(POP).op(RETURN);
    int handlers = u2(at + 1);
    out.shorts(handlers + 1, last, handler - 1, handler, 0);
    out.write(old.array(), at + 3, 8 * handlers);
    at += 3 + 8 * handlers;
    Bytes others = new Bytes();
    Bytes frames = ownFrame(new Bytes().shorts(1), handler);
    int count = 1;
    int left = u2(at);
    for (at += 2; left > 0; left--, at += 6 + old.getInt(at + 2)) {
      int length = old.getInt(at + 2);
      if (patch.textAt(at).equals("StackMapTable")) {
        frames = new Bytes().shorts(u2(at + 6) + 1);
        frames.write(old.array(), at + 8, length - 2);
        ownFrame(frames, handler - lastFrameOffset(at + 6) - 1);
      } else {
        others.write(old.array(), at, 6 + length);
        count++;
      }
    }
    out.shorts(count).append(others);
    return out.shorts(patch.text("StackMapTable")).int32(frames.size()).append(frames);
  }

  /** It has no locals, so it suits every method. */
  private Bytes ownFrame(Bytes frames, int distance) {
    return frames.op(FULL, distance, 0, 1).op(OBJECT_ITEM, patch.type("java/lang/Throwable"));
  }

  private int lastFrameOffset(int table) {
    int offset = -1;
    int at = table + 2;
    for (int left = u2(table); left > 0; left--) {
      int type = u1(at++);
      if (type < 2 * ONE_ITEM) {
        offset += type % ONE_ITEM + 1;
        at = afterItems(at, type / ONE_ITEM);
        continue;
      }
      offset += u2(at) + 1;
      at += 2;
      if (type == FULL) {
        at = afterItems(at + 2, u2(at));
        at = afterItems(at + 2, u2(at));
      } else {
        at = afterItems(at, type == ONE_ITEM_EXTENDED ? 1 : type - SAME_EXTENDED);
      }
    }
    return offset;
  }

  private int afterItems(int from, int count) {
    int at = from;
    for (int i = 0; i < count; i++) {
      at += u1(at) >= OBJECT_ITEM ? 3 : 1;
    }
    return at;
  }

  /** It begins with a short instruction, since the ranges of local variables end after it. */
  private Bytes call(int local, Class<?> hook) {
    String type = "java/lang/Class";
    String consumer = "java/util/function/Consumer";
    String loader = "Ljava/lang/ClassLoader;";
    String byName = "(Ljava/lang/String;";
    String ofObject = "(Ljava/lang/Object;)";
    Bytes code = new Bytes().op(NOP).op(LDC_W, patch.string(hook.getName())).op(ICONST_1);
    code.op(
        INVOKESTATIC, patch.method("java/lang/ClassLoader", "getSystemClassLoader", "()" + loader));
    code.op(
        INVOKESTATIC, patch.method(type, "forName", byName + "Z" + loader + ")Ljava/lang/Class;"));
    code.op(LDC_W, patch.string("instance"));
    code.op(INVOKEVIRTUAL, patch.method(type, "getField", byName + ")Ljava/lang/reflect/Field;"));
    code.op(ACONST_NULL);
    code.op(
        INVOKEVIRTUAL,
        patch.method("java/lang/reflect/Field", "get", ofObject + "Ljava/lang/Object;"));
    code.op(CHECKCAST, patch.type(consumer)).op(ALOAD_0 + local);
    // The second operand is the count of arguments, and a zero byte.
    return code.op(
        INVOKEINTERFACE, patch.interfaceMethod(consumer, "accept", ofObject + "V"), 2 << 8);
  }

  private int u1(int at) {
    return old.get(at) & 0xFF;
  }

  private int u2(int at) {
    return old.getShort(at) & 0xFFFF;
  }
}
