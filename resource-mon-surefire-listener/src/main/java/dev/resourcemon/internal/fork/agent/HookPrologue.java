package dev.resourcemon.internal.fork.agent;

import java.nio.ByteBuffer;

/**
 * Puts this before the code of a void method, and adds no member, which a class that is already
 * loaded would refuse:
 *
 * <pre>
 * try {
 *   Class&lt;?&gt; hook = Class.forName(name, true, ClassLoader.getSystemClassLoader());
 *   ((IntConsumer) hook.getField("INSTANCE").get(null)).accept(number);
 * } catch (Throwable ignored) {}
 * </pre>
 */
final class HookPrologue {
  /** A multiple of four, so that the padding of a switch stays right. */
  private static final int LENGTH = 56;

  /** The last instruction pops what was thrown, or else a null. So one stack map frame serves. */
  private static final int HANDLER = LENGTH - 1;

  private static final int NOP = 0x00;
  private static final int ACONST_NULL = 0x01;
  private static final int ICONST_1 = 0x04;
  private static final int LDC_W = 0x13;
  private static final int ILOAD_0 = 0x1a;
  private static final int ALOAD_0 = 0x2a;
  private static final int POP = 0x57;
  private static final int IFEQ = 0x99;
  private static final int GETFIELD = 0xb4;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESTATIC = 0xb8;
  private static final int INVOKEINTERFACE = 0xb9;
  private static final int CHECKCAST = 0xc0;

  // From section 4.7.4 of the JVM specification.
  private static final int ONE_ITEM = 64;
  private static final int OBJECT_ITEM = 7;

  private final ClassPatch patch;
  private final ByteBuffer old;

  private HookPrologue(ClassPatch patch, byte[] classFile) {
    this.patch = patch;
    old = ByteBuffer.wrap(classFile);
  }

  /**
   * For a {@code static void method(int)}, whose argument is the number. Throws if there is none.
   */
  static byte[] insert(byte[] classFile, String method, Class<?> hook) {
    HookPrologue edit = new HookPrologue(new ClassPatch(classFile), classFile);
    return edit.insert(
        method, "(I)V", edit.call(new Bytes().op(ACONST_NULL), hook, new Bytes().op(ILOAD_0)));
  }

  /**
   * For a method of a class whose field {@code fd} is the number. On any thread but the named one,
   * it only compares that name.
   */
  static byte[] insertOnThread(
      byte[] classFile,
      String owner,
      String method,
      String descriptor,
      String thread,
      Class<?> hook) {
    ClassPatch patch = new ClassPatch(classFile);
    String threads = "java/lang/Thread";
    Bytes guard = new Bytes().op(ACONST_NULL).op(LDC_W, patch.string(thread));
    guard.op(INVOKESTATIC, patch.method(threads, "currentThread", "()Ljava/lang/Thread;"));
    guard.op(INVOKEVIRTUAL, patch.method(threads, "getName", "()Ljava/lang/String;"));
    guard.op(INVOKEVIRTUAL, patch.method("java/lang/String", "equals", "(Ljava/lang/Object;)Z"));
    guard.op(IFEQ, HANDLER - guard.size());
    Bytes number = new Bytes().op(ALOAD_0).op(GETFIELD, patch.field(owner, "fd", "I"));
    HookPrologue edit = new HookPrologue(patch, classFile);
    return edit.insert(method, descriptor, edit.call(guard, hook, number));
  }

  private byte[] insert(String method, String descriptor, Bytes prologue) {
    int at = patch.codeOf(method, descriptor);
    return patch.toBytes(at, code(at + 6, prologue));
  }

  private Bytes code(int start, Bytes prologue) {
    int length = old.getInt(start + 4);
    Bytes out = new Bytes().shorts(Math.max(4, u2(start)), u2(start + 2));
    out.int32(LENGTH + length).append(prologue).write(old.array(), start + 8, length);
    int at = start + 8 + length;
    int handlers = u2(at);
    out.shorts(handlers + 1, 0, HANDLER, HANDLER, 0);
    for (at += 2; handlers > 0; handlers--, at += 8) {
      out.shorts(u2(at) + LENGTH, u2(at + 2) + LENGTH, u2(at + 4) + LENGTH, u2(at + 6));
    }
    Bytes lines = new Bytes().shorts(0);
    Bytes frames = ownFrame(1);
    int attributes = u2(at);
    // The other attributes are tables of local variables, which only a debugger would miss.
    for (at += 2; attributes > 0; attributes--, at += 6 + old.getInt(at + 2)) {
      if (patch.textAt(at).equals("LineNumberTable")) {
        lines = movedLines(at + 6);
      } else if (patch.textAt(at).equals("StackMapTable")) {
        frames = movedFrames(at + 6, at + 6 + old.getInt(at + 2));
      }
    }
    out.shorts(2, patch.text("LineNumberTable")).int32(lines.size()).append(lines);
    return out.shorts(patch.text("StackMapTable")).int32(frames.size()).append(frames);
  }

  /** The code so far leaves a null on the stack. */
  private Bytes call(Bytes code, Class<?> hook, Bytes number) {
    String type = "java/lang/Class";
    String consumer = "java/util/function/IntConsumer";
    String loader = "Ljava/lang/ClassLoader;";
    String byName = "(Ljava/lang/String;";
    code.op(LDC_W, patch.string(hook.getName())).op(ICONST_1);
    code.op(
        INVOKESTATIC, patch.method("java/lang/ClassLoader", "getSystemClassLoader", "()" + loader));
    code.op(
        INVOKESTATIC, patch.method(type, "forName", byName + "Z" + loader + ")Ljava/lang/Class;"));
    code.op(LDC_W, patch.string("INSTANCE"));
    code.op(INVOKEVIRTUAL, patch.method(type, "getField", byName + ")Ljava/lang/reflect/Field;"));
    code.op(ACONST_NULL);
    code.op(
        INVOKEVIRTUAL,
        patch.method("java/lang/reflect/Field", "get", "(Ljava/lang/Object;)Ljava/lang/Object;"));
    code.op(CHECKCAST, patch.type(consumer)).append(number);
    // The second operand is the count of arguments, and a zero byte.
    code.op(INVOKEINTERFACE, patch.interfaceMethod(consumer, "accept", "(I)V"), 2 << 8);
    while (code.size() < HANDLER) {
      code.op(NOP);
    }
    return code.op(POP);
  }

  private Bytes movedLines(int at) {
    Bytes lines = new Bytes().shorts(u2(at));
    for (int i = 0; i < u2(at); i++) {
      lines.shorts(u2(at + 2 + 4 * i) + LENGTH, u2(at + 4 + 4 * i));
    }
    return lines;
  }

  private Bytes ownFrame(int count) {
    return new Bytes()
        .shorts(count)
        .op(ONE_ITEM + HANDLER)
        .op(OBJECT_ITEM, patch.type("java/lang/Throwable"));
  }

  /**
   * A frame's offset counts from the instruction after the frame before it. Ours is on the last
   * byte of the prologue, so the old frames stay as they are.
   */
  private Bytes movedFrames(int at, int end) {
    Bytes frames = ownFrame(u2(at) + 1);
    frames.write(old.array(), at + 2, end - at - 2);
    return frames;
  }

  private int u2(int at) {
    return old.getShort(at) & 0xFFFF;
  }
}
