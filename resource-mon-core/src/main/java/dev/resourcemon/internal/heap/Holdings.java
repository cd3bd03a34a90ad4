package dev.resourcemon.internal.heap;

/** What a dump shows, less the local variables of the tests that were running. */
public final class Holdings {
  public final long bytes;
  public final Holder largest;

  Holdings(long bytes, Holder largest) {
    this.bytes = bytes;
    this.largest = largest;
  }
}
