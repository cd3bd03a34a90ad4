package dev.resourcemon.internal.spool;

/**
 * The bytes of a spool. Every later release must read version 1.
 *
 * <pre>
 * spool  = "RMSPOOL" version:byte status record*
 * record = 0xF5 0x9E length:int32 type:byte fields crc32:int32
 * </pre>
 *
 * <p>Length and checksum cover type and fields. A number is a base-128 varint, a text is its length
 * and UTF-8, and a list is its length and items. The marker and checksum let a reader find the next
 * whole record after a damaged one. A reader passes over a type that it does not know, so a new
 * type needs no new version.
 */
final class SpoolFormat {
  static final String MAGIC = "RMSPOOL";
  static final int VERSION = 1;
  static final int HEADER_BYTES = 8;

  static final byte MARK_1 = (byte) 0xF5;
  static final byte MARK_2 = (byte) 0x9E;
  static final int PREFIX_BYTES = 6;
  static final int CHECKSUM_BYTES = 4;

  static final int MAX_RECORD_BYTES = 1 << 17;
  static final int MAX_NAME_CHARS = 8000;
  static final int MAX_THREAD_NAME_CHARS = 200;

  /** state:byte unrecorded:int32. Rewritten in place, which works on a full disk. */
  static final byte STATUS = 1;

  /** javaVersion */
  static final byte FORK = 2;

  /** sequence millis flags class member display key values. A later one replaces an earlier one. */
  static final byte START = 3;

  /** sequence millis flags outcome values leakedThreads */
  static final byte END = 4;

  /** sequence. The start was no test: a class finished its set-up, or a test proved a container. */
  static final byte DROP = 5;

  /** The provider returned. */
  static final byte CLOSE = 6;

  /** name text. The name is that of a {@link Note}, and a later note replaces an earlier one. */
  static final byte NOTE = 7;

  /**
   * moment millis class values. The moment is a {@link Moment}; the class is empty if it has no
   * name.
   */
  static final byte CHECKPOINT = 8;

  /**
   * kind owner name values, just before the checkpoint of its class's end. Older ones have no
   * values.
   */
  static final byte LEAK = 9;

  /** topic sequence millis values text*. The texts fill the rest of the record. */
  static final byte OBSERVATION = 10;

  static final int STATE_STOPPED = 1;
  static final int STATE_UNRECORDED_FAILURE = 2;

  static final int FLAG_OVERLAPPED = 1;
  static final int FLAG_RETRY = 2;
  static final int FLAG_SET_UP = 4;
  static final int FLAG_LEAKS_KNOWN = 8;

  /** The flags of an end hold, from this bit, one more than its {@link OutOfMemory}. */
  static final int OUT_OF_MEMORY_SHIFT = 4;

  private SpoolFormat() {}
}
