package dev.resourcemon.internal.fork.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Edits a class file so that a getter's String passes through a static method of ours. The getter
 * is renamed, and a new one of four instructions takes its name: no existing code or stack map
 * changes, so this needs no bytecode library and suits every class file version.
 */
final class GetterPatch {
  private static final String GETTER = "()Ljava/lang/String;";
  private static final String FILTER = "(Ljava/lang/String;)Ljava/lang/String;";
  private static final int POOL_COUNT_AT = 8;

  // Constant pool tags, and the bytes that follow each, from section 4.4 of the JVM specification.
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;
  private static final int[] SIZES = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final ByteBuffer file;
  private final String[] texts;
  private final int poolEnd;
  private final ByteArrayOutputStream newEntries = new ByteArrayOutputStream();
  private final DataOutputStream pool = new DataOutputStream(newEntries);
  private int poolCount;

  GetterPatch(byte[] classFile) {
    file = ByteBuffer.wrap(classFile.clone());
    poolCount = u2(POOL_COUNT_AT);
    texts = new String[poolCount];
    int at = POOL_COUNT_AT + 2;
    for (int index = 1; index < poolCount; index++) {
      int tag = classFile[at++];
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
  }

  /** The patched class file, or null if the class has no such getter. */
  byte @Nullable [] filter(String getter, String filterClass, String filterMethod) {
    int fieldsAt = poolEnd + 8 + 2 * u2(poolEnd + 6);
    int methodsAt = fieldsAt + 2;
    for (int left = u2(fieldsAt); left > 0; left--) {
      methodsAt = afterMember(methodsAt);
    }
    int at = methodsAt + 2;
    for (int left = u2(methodsAt); left > 0; left--, at = afterMember(at)) {
      if (getter.equals(texts[u2(at + 2)]) && GETTER.equals(texts[u2(at + 4)])) {
        try {
          return wrap(methodsAt, at, filterClass, filterMethod);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return null;
  }

  private byte[] wrap(int methodsAt, int getterAt, String filterClass, String filterMethod)
      throws IOException {
    int name = u2(getterAt + 2);
    int descriptor = u2(getterAt + 4);
    int newName = text(texts[name] + "$unfiltered");
    int original = entry(METHOD, u2(poolEnd + 2), entry(NAME_AND_TYPE, newName, descriptor));
    int filter =
        entry(
            METHOD,
            entry(CLASS, text(filterClass)),
            entry(NAME_AND_TYPE, text(filterMethod), text(FILTER)));
    int code = text("Code");
    file.putShort(POOL_COUNT_AT, (short) poolCount);
    file.putShort(getterAt + 2, (short) newName);
    file.putShort(methodsAt, (short) (u2(methodsAt) + 1));

    ByteArrayOutputStream patched = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(patched);
    byte[] bytes = file.array();
    out.write(bytes, 0, poolEnd);
    newEntries.writeTo(out);
    out.write(bytes, poolEnd, methodsAt + 2 - poolEnd);
    writeShorts(out, u2(getterAt), name, descriptor, 1, code);
    out.writeInt(20); // The length of the Code attribute.
    writeShorts(out, 1, 1); // Stack and locals.
    out.writeInt(8); // The length of the instructions.
    out.writeByte(0x2a); // aload_0
    out.writeByte(0xb6); // invokevirtual
    out.writeShort(original);
    out.writeByte(0xb8); // invokestatic
    out.writeShort(filter);
    out.writeByte(0xb0); // areturn
    writeShorts(out, 0, 0); // No exception handlers, and no attributes.
    out.write(bytes, methodsAt + 2, bytes.length - methodsAt - 2);
    return patched.toByteArray();
  }

  private int text(String text) throws IOException {
    pool.writeByte(UTF8);
    pool.writeUTF(text);
    return poolCount++;
  }

  private int entry(int tag, int... indexes) throws IOException {
    pool.writeByte(tag);
    writeShorts(pool, indexes);
    return poolCount++;
  }

  private static void writeShorts(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeShort(value);
    }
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
