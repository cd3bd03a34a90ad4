package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Charges each object to the first root that reaches it, breadth first. Roots come in rounds, so
 * that a likelier holder wins over a shorter way from a less likely one.
 */
final class Tree {
  private static final String REFERENCE = "java.lang.ref.Reference";

  final Graph graph;

  /** One more than the edge that led to an object, or less than zero for a root, or zero. */
  private final Ints via;

  private final Ints order;
  private final Ints words;
  private final List<Link> roots = new ArrayList<>();
  private final Map<Link, Integer> rootNumbers = new HashMap<>();
  private final int[] referents;
  private long walked;

  Tree(Graph graph, Scratch scratch) throws IOException {
    this.graph = graph;
    via = Ints.zeros(scratch, graph.count);
    words = Ints.zeros(scratch, graph.count);
    order = new Ints(scratch);
    referents = new int[graph.contents.types.size()];
    for (Type type : graph.contents.types) {
      referents[type.number] = Arrays.asList(type.links()).indexOf(new Link(REFERENCE, "referent"));
    }
  }

  boolean isFree(int object) {
    return object >= 0 && via.get(object) == 0;
  }

  /** Keeps other roots from passing through the object, which {@link #start} must get later. */
  boolean reserve(int object, Link root) {
    if (!isFree(object)) {
      return false;
    }
    Integer number = rootNumbers.get(root);
    if (number == null) {
      number = roots.size();
      roots.add(root);
      rootNumbers.put(root, number);
    }
    via.set(object, ~number);
    return true;
  }

  void start(int reserved) throws IOException {
    order.add(reserved);
  }

  /** Ends a round: takes all that the roots so far reach. */
  void walk() throws IOException {
    for (; walked < order.size(); walked++) {
      int object = order.get(walked);
      int first = graph.firstEdge(object);
      int end = graph.firstEdge(object + 1);
      Type type = graph.typeOf(object);
      boolean refers = referents[type.number] >= 0;
      for (int edge = first; edge < end; edge++) {
        int target = graph.target(edge);
        // A soft, weak or phantom reference fills no heap.
        if (isFree(target) && !(refers && type.links()[edge - first].owner.equals(REFERENCE))) {
          via.set(target, edge + 1);
          order.add(target);
        }
      }
    }
  }

  /** After the last round. */
  void addUp() {
    for (long i = order.size() - 1; i >= 0; i--) {
      int object = order.get(i);
      int sum = graph.wordsOf(object);
      for (int edge = graph.firstEdge(object); edge < graph.firstEdge(object + 1); edge++) {
        int child = child(edge);
        sum += child < 0 ? 0 : words.get(child);
      }
      words.set(object, sum);
    }
  }

  /** Negative unless the walk went this way. */
  int child(int edge) {
    int target = graph.target(edge);
    return target >= 0 && via.get(target) == edge + 1 ? target : -1;
  }

  /** With all that was reached through it. */
  long bytes(int object) {
    return (long) words.get(object) * Graph.WORD_BYTES;
  }

  /** Null unless a root points right at the object. */
  @Nullable Link rootOf(int object) {
    int number = object < 0 ? 0 : via.get(object);
    return number < 0 ? roots.get(~number) : null;
  }

  /** Negative unless the object is a reference to another. */
  int referent(int object) {
    int slot = referents[graph.typeOf(object).number];
    return slot < 0 ? -1 : graph.target(graph.firstEdge(object) + slot);
  }
}
