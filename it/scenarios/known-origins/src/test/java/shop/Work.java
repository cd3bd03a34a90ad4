package shop;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** A comment marks each guilty line. Each has an innocent twin that does nearly the same. */
final class Work {
  static final List<Object> KEPT = new ArrayList<>();
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private Work() {}

  static void readTidily(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      in.read();
    }
  }

  static void drop(File file) throws IOException {
    new FileInputStream(file).read(); // drops
  }

  static void hold(File file) throws IOException {
    KEPT.add(Files.newInputStream(file.toPath())); // holds
  }

  static void connect() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, LOOPBACK)) {
      KEPT.add(new Socket(LOOPBACK, server.getLocalPort())); // connects
      KEPT.add(server.accept()); // accepts
      KEPT.add(SocketChannel.open(new InetSocketAddress(LOOPBACK, server.getLocalPort()))); // opens
      server.accept().close();
    }
  }

  static void listen() throws IOException {
    new ServerSocket(0, 5, LOOPBACK).close();
    KEPT.add(new ServerSocket(0, 5, LOOPBACK)); // listens
  }

  /** By reflection, since this is compiled for Java 8. */
  static Thread startVirtual(Runnable work) throws ReflectiveOperationException {
    Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
    return (Thread) start.invoke(null, work); // starts
  }

  static File write(String name, int bytes) throws IOException {
    File file = new File("target", name);
    try (OutputStream out = new FileOutputStream(file)) { // writes
      out.write(new byte[bytes]);
    }
    return file;
  }

  static void copy(File file, String name) throws IOException {
    Files.copy(file.toPath(), new File("target", name).toPath()); // copies
  }

  static void useBuffer() {
    ByteBuffer.allocateDirect(20_000_000).put((byte) 1);
  }

  static void keepBuffer() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(10_000_000); // allocates
    KEPT.add(buffer.slice());
    KEPT.add(buffer.duplicate());
  }
}
