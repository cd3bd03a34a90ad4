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
  private final Set<Link> followed = new HashSet<>();

  /** Nodes to look into. The complement of one stands for an element of a collection. */
  private final Ints pending;

  private Ints here;
  private Ints next;

  Descent(Tree tree, Step root, Scratch scratch) throws IOException {
    this.tree = tree;
    pending = new Ints(scratch);
    here = new Ints(scratch);
    next = new Ints(scratch);
    for (long i = 0; i < tree.rootNodes().size(); i++) {
      if (root.link.equals(tree.rootOf(tree.rootNodes().get(i)))) {
        here.add(tree.rootNodes().get(i));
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
        int node = entry < 0 ? ~entry : entry;
        Type type = tree.typeOf(node);
        for (int child = tree.firstChild(node); child < tree.childrenEnd(node); child++) {
          Link link = type.isArray ? null : named(type.links()[tree.slotOf(child)], node);
          if (link == null) {
            pending.add(entry < 0 || type.isCollection ? ~child : child);
            continue;
          }
          found.computeIfAbsent(link, Step::new).add(tree.bytes(child), entry < 0);
          if (link.equals(chosen)) {
            next.add(child);
          }
        }
      }
    }
    return found;
  }

  /** Null for a link that is looked through. */
  private @Nullable Link named(Link link, int node) {
    if (link.owner.equals(THREAD_LOCAL_ENTRY)) {
      // The field that has the ThreadLocal says more than the entry of the thread's map.
      return tree.threadLocalOf(node);
    }
    boolean named = !link.isJdk || link.member.endsWith("hreadLocals");
    return named && !followed.contains(link) ? link : null;
  }

  /** The type that takes the most room at the end of the way. A string counts with its array. */
  String filling() throws IOException {
    List<Type> types = tree.graph.contents.types;
    long[] bytes = new long[types.size()];
    for (long i = 0; i < here.size(); i++) {
      pending.add(here.get(i));
      while (pending.size() > 0) {
        int node = pending.removeLast();
        Type type = tree.typeOf(node);
        bytes[type.number] += tree.bytes(node);
        if (!type.name.equals("java.lang.String")) {
          for (int child = tree.firstChild(node); child < tree.childrenEnd(node); child++) {
            bytes[type.number] -= tree.bytes(child);
            pending.add(child);
          }
        }
      }
    }
    int most = 0;
    for (int i = 0; i < bytes.length; i++) {
      most = bytes[i] > bytes[most] ? i : most;
    }
    return Names.simple(types.get(most).name);
  }
}
