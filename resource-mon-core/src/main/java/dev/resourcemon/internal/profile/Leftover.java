package dev.resourcemon.internal.profile;

/** A descriptor, a file, a direct buffer or a virtual thread that a class has left. */
final class Leftover {
  static final String DESCRIPTOR = "descriptor";
  static final String THREAD = "thread";
  static final String FILE = "file";
  static final String BUFFER = "buffer";

  /** When the fork found it, which is after its class has ended. */
  final long time;

  final String kind;
  final String name;
  final long bytes;

  Leftover(long time, String kind, String name, long bytes) {
    this.time = time;
    this.kind = kind;
    this.name = name;
    this.bytes = bytes;
  }
}
