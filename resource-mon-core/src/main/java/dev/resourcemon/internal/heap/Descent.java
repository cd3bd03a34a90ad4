package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the heaviest link from a root, through many objects at once, while it holds half of what
 * the root does. It looks through arrays, the JDK's objects, and the links that it has followed, so
 * that a map or a linked list is one step.
 */
final class Descent {
  private static final int MOST_STEPS = 60;
  private static final String THREAD_LOCAL_ENTRY = "java.lang.ThreadLocal$ThreadLocalMap$Entry";

  final List<Step> steps = new ArrayList<>();

  private final Tree tree;
  private final Graph graph;
  private final Set<Link> followed = new HashSet<>();

  /** Objects to look into. The complement of one stands for an element of a collection. */
  private final Ints pending;

  private Ints here;
  private Ints next;

  Descent(Tree tree, Step root, Scratch scratch) throws IOException {
    this.tree = tree;
    graph = tree.graph;
    pending = new Ints(scratch);
    here = new Ints(scratch);
    next = new Ints(scratch);
    for (int object = 0; object < graph.count; object++) {
      if (root.link.equals(tree.rootOf(object))) {
        here.add(object);
      }
    }
    steps.add(root);
  }

  void follow() throws IOException {
    while (steps.size() < MOST_STEPS) {
      Step heaviest = heaviest(look(null));
      if (heaviest == null || heaviest.bytes <= steps.get(0).bytes / 2) {
        return;
      }
      look(heaviest.link);
      Ints left = here;
      here = next;
      next = left;
      next.resize(0);
      steps.add(heaviest);
      followed.add(heaviest.link);
    }
  }

  static @Nullable Step heaviest(Map<Link, Step> candidates) {
    Step heaviest = null;
    for (Step each : candidates.values()) {
      heaviest = heaviest == null || each.bytes > heaviest.bytes ? each : heaviest;
    }
    return heaviest;
  }

  /** Weighs the links that lead on from here, and notes where the chosen one leads. */
  private Map<Link, Step> look(@Nullable Link chosen) throws IOException {
    Map<Link, Step> found = new LinkedHashMap<>();
    for (long i = 0; i < here.size(); i++) {
      pending.add(here.get(i));
      while (pending.size() > 0) {
        int entry = pending.removeLast();
        int object = entry < 0 ? ~entry : entry;
        int first = graph.firstEdge(object);
        for (int edge = first; edge < graph.firstEdge(object + 1); edge++) {
          int child = tree.child(edge);
          Link link = child < 0 ? null : linkOf(object, edge - first);
          if (link != null) {
            found.computeIfAbsent(link, Step::new).add(tree.bytes(child), entry < 0);
            if (link.equals(chosen)) {
              next.add(child);
            }
          } else if (child >= 0) {
            pending.add(entry < 0 || isCollection(graph.typeOf(object)) ? ~child : child);
          }
        }
      }
    }
    return found;
  }

  private static boolean isCollection(Type type) {
    return type.isArray || type.name.endsWith("$Node") || type.name.endsWith("$Entry");
  }

  /** Null for a link that is looked through. */
  private @Nullable Link linkOf(int object, int slot) {
    Type type = graph.typeOf(object);
    if (type.isArray) {
      return null;
    }
    Link link = type.links()[slot];
    if (link.owner.equals(THREAD_LOCAL_ENTRY)) {
      // The field that has the ThreadLocal says more than the entry of the thread's map.
      return tree.rootOf(tree.referent(object));
    }
    boolean named = !link.isJdk || link.member.endsWith("hreadLocals");
    return named && !followed.contains(link) ? link : null;
  }

  /** The type that takes the most room at the end of the way. A string counts with its array. */
  String filling() throws IOException {
    long[] words = new long[graph.contents.types.size()];
    for (long i = 0; i < here.size(); i++) {
      pending.add(here.get(i));
      while (pending.size() > 0) {
        int object = pending.removeLast();
        Type type = graph.typeOf(object);
        if (type.name.equals("java.lang.String")) {
          words[type.number] += tree.bytes(object) / Graph.WORD_BYTES;
          continue;
        }
        words[type.number] += graph.wordsOf(object);
        for (int edge = graph.firstEdge(object); edge < graph.firstEdge(object + 1); edge++) {
          if (tree.child(edge) >= 0) {
            pending.add(tree.child(edge));
          }
        }
      }
    }
    int most = 0;
    for (int i = 0; i < words.length; i++) {
      most = words[i] > words[most] ? i : most;
    }
    return Names.simple(graph.contents.types.get(most).name);
  }
}
