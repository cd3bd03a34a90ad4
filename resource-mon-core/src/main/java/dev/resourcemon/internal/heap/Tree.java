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
 * that a likelier holder wins over a shorter way from a less likely one. A node is an object's
 * place in that walk. So a node's children are neighbours, and only the walk jumps about in memory.
 */
final class Tree {
  private static final String REFERENCE = "java.lang.ref.Reference";

  // The ints of a node.
  private static final int OBJECT = 0;
  private static final int SLOT = 1;
  private static final int TYPE = 2;
  private static final int WORDS = 3;
  private static final int FIRST_CHILD = 4;
  private static final int CHILDREN_END = 5;
  private static final long NODE_INTS = 6;

  final Graph graph;

  /** One bit for each object. */
  private final Ints taken;

  private final Ints nodes;
  private final Ints rootNodes;
  private final List<Link> roots = new ArrayList<>();
  private final Map<Link, Integer> rootNumbers = new HashMap<>();
  private final Map<Integer, Link> threadLocals = new HashMap<>();
  private final int[] referents;
  private int count;
  private int walked;

  Tree(Graph graph, Scratch scratch) throws IOException {
    this.graph = graph;
    taken = Ints.zeros(scratch, graph.count / Integer.SIZE + 1);
    nodes = new Ints(scratch);
    rootNodes = new Ints(scratch);
    referents = new int[graph.contents.types.size()];
    for (Type type : graph.contents.types) {
      referents[type.number] = Arrays.asList(type.links()).indexOf(new Link(REFERENCE, "referent"));
    }
  }

  boolean isFree(int object) {
    return object >= 0 && (taken.get(object / Integer.SIZE) & (1 << object)) == 0;
  }

  /** Keeps the walk from passing through the object. Returns false if it is too late for that. */
  boolean reserve(int object) {
    boolean free = isFree(object);
    if (free) {
      taken.set(object / Integer.SIZE, taken.get(object / Integer.SIZE) | (1 << object));
    }
    return free;
  }

  void addRoot(int reserved, Link root) throws IOException {
    if (rootNumbers.putIfAbsent(root, roots.size()) == null) {
      roots.add(root);
    }
    if (graph.typeOf(reserved).isA("java.lang.ThreadLocal")) {
      threadLocals.put(reserved, root);
    }
    rootNodes.add(count);
    add(reserved, rootNumbers.getOrDefault(root, 0));
  }

  private void add(int object, int slot) throws IOException {
    nodes.resize(++count * NODE_INTS);
    set(count - 1, OBJECT, object);
    set(count - 1, SLOT, slot);
  }

  /** Ends a round: takes all that the roots so far reach. */
  void walk() throws IOException {
    for (; walked < count; walked++) {
      int object = get(walked, OBJECT);
      Type type = graph.typeOf(object);
      boolean refers = referents[type.number] >= 0;
      set(walked, TYPE, type.number);
      set(walked, WORDS, graph.wordsOf(object));
      set(walked, FIRST_CHILD, count);
      int first = graph.firstEdge(object);
      for (int slot = 0, slots = graph.firstEdge(object + 1) - first; slot < slots; slot++) {
        int target = graph.target(first + slot);
        // A soft, weak or phantom reference fills no heap.
        if (!(refers && type.links()[slot].owner.equals(REFERENCE)) && reserve(target)) {
          add(target, slot);
        }
      }
      set(walked, CHILDREN_END, count);
    }
  }

  /** After the last round. */
  void addUp() {
    for (int node = count - 1; node >= 0; node--) {
      int sum = get(node, WORDS);
      for (int child = firstChild(node); child < childrenEnd(node); child++) {
        sum += get(child, WORDS);
      }
      set(node, WORDS, sum);
    }
  }

  /** The nodes that a root points right at. */
  Ints rootNodes() {
    return rootNodes;
  }

  Link rootOf(int rootNode) {
    return roots.get(get(rootNode, SLOT));
  }

  Type typeOf(int node) {
    return graph.contents.types.get(get(node, TYPE));
  }

  int firstChild(int node) {
    return get(node, FIRST_CHILD);
  }

  int childrenEnd(int node) {
    return get(node, CHILDREN_END);
  }

  /** The place, among its parent's links, of the one that led to the child. */
  int slotOf(int child) {
    return get(child, SLOT);
  }

  /** With all that was reached through it. */
  long bytes(int node) {
    return (long) get(node, WORDS) * Graph.WORD_BYTES;
  }

  /** For an entry of a thread's map, the static field that has its ThreadLocal, if one does. */
  @Nullable Link threadLocalOf(int entry) {
    int slot = referents[get(entry, TYPE)];
    return slot < 0
        ? null
        : threadLocals.get(graph.target(graph.firstEdge(get(entry, OBJECT)) + slot));
  }

  private int get(int node, int part) {
    return nodes.get(node * NODE_INTS + part);
  }

  private void set(int node, int part, int value) {
    nodes.set(node * NODE_INTS + part, value);
  }
}
