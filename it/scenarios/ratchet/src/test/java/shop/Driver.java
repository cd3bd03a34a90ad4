package shop;

import java.util.Timer;

/** A lazy singleton: whichever class connects first seems to leave its thread and its cache. */
final class Driver {
  private static final Timer SWEEPER = new Timer("driver-sweeper-1", true);
  private static final byte[] CACHE = new byte[30_000_000];

  static void connect() {
    CACHE[0] = (byte) SWEEPER.purge();
  }
}
