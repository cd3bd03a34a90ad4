package dev.resourcemon.internal.heap;

/** One link on the way from a root to most of what it holds, in all the objects that have it. */
final class Step {
  final Link link;
  long bytes;

  /** The most that the link holds in any one object. */
  long largest;

  /** Whether the object with the largest is an element of a collection or an array. */
  boolean inCollection;

  Step(Link link) {
    this.link = link;
  }

  void add(long held, boolean element) {
    bytes += held;
    if (held > largest) {
      largest = held;
      inCollection = element;
    }
  }
}
