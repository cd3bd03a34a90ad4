package dev.resourcemon.internal.fork.agent;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.net.URI;
import java.security.ProtectionDomain;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;

/**
 * Defines a class of ours as one of Surefire's booter. Our provider's frame lies under every test,
 * and a security policy grants our jar nothing. With the permissions of the booter, whose frames
 * are there anyway, it neither takes a permission from a test nor gives it one.
 */
final class BooterClasses {
  private BooterClasses() {}

  /** Returns the name of the copy, which is in the package of the booter's class. */
  static String define(String ourClass, Class<?> booter)
      throws IOException, ReflectiveOperationException {
    String name = booter.getPackage().getName() + ourClass.substring(ourClass.lastIndexOf('.'));
    ClassPatch patch = new ClassPatch(read(ourClass));
    patch.rename(name);
    byte[] bytes = patch.toBytes();
    try {
      Object lookup =
          MethodHandles.class
              .getMethod("privateLookupIn", Class.class, MethodHandles.Lookup.class)
              .invoke(null, booter, MethodHandles.lookup());
      MethodHandles.Lookup.class
          .getMethod("defineClass", byte[].class)
          .invoke(lookup, (Object) bytes);
    } catch (NoSuchMethodException java8) {
      Method define =
          ClassLoader.class.getDeclaredMethod(
              "defineClass",
              String.class,
              byte[].class,
              int.class,
              int.class,
              ProtectionDomain.class);
      define.setAccessible(true);
      define.invoke(
          booter.getClassLoader(), name, bytes, 0, bytes.length, booter.getProtectionDomain());
    }
    return name;
  }

  /** From our own jar: a search for the resource would open every jar of the class path. */
  static byte[] read(String className) throws IOException {
    URI jar =
        URI.create(
            BooterClasses.class.getProtectionDomain().getCodeSource().getLocation().toString());
    try (JarFile file = new JarFile(new File(jar))) {
      ZipEntry entry = file.getEntry(className.replace('.', '/') + ".class");
      byte[] bytes = new byte[(int) entry.getSize()];
      new DataInputStream(file.getInputStream(entry)).readFully(bytes);
      return bytes;
    }
  }
}
