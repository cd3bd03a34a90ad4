package dev.resourcemon.internal.heap;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives the roots to the tree, the likeliest holders first. */
final class Roots {
  static final Link THREAD = new Link("a thread", "");
  private static final Link NATIVE = new Link("native code", "");

  /** The rounds of static fields. */
  enum Round {
    /** Many other fields reach into a database or a context, but its registry keeps it alive. */
    REGISTRIES,
    APPLICATION,
    /** Mocks and test instances point at the application's objects, which would stay anyway. */
    MOCKS,
    RUNNERS,
    JDK
  }

  /** The frames that a runner has called, which end with their test. */
  final Set<Link> testFrames = new HashSet<>();

  private final Tree tree;
  private final Contents contents;
  private final IdIndex index;

  Roots(Tree tree) {
    this.tree = tree;
    contents = tree.graph.contents;
    index = tree.graph.index;
  }

  void walkAll(Scratch scratch) throws IOException {
    // A live thread stays whoever points at it, so its pool must not be charged for it.
    Ints threads = new Ints(scratch);
    for (long i = 0; i < contents.roots.size() / 2; i += 4) {
      int object = index.find(contents.roots.getLong(i + 1));
      if (contents.roots.getLong(i) == Segments.THREAD_ROOT && tree.reserve(object)) {
        threads.add(object);
      }
    }
    for (Round round : Round.values()) {
      addStatics(round);
      tree.walk();
    }
    while (threads.size() > 0) {
      tree.addRoot(threads.removeLast(), THREAD);
    }
    tree.walk();
    walkFrames(true);
    walkFrames(false);
    for (long i = 0; i < contents.roots.size() / 2; i += 4) {
      add(index.find(contents.roots.getLong(i + 1)), NATIVE);
    }
    tree.walk();
    tree.addUp();
  }

  private void addStatics(Round round) throws IOException {
    Type last = null;
    boolean due = false;
    for (long i = 0; i < contents.statics.size() / 2; i += 3) {
      Type owner = contents.typeOf(contents.statics.getLong(i));
      if (owner != last) {
        last = owner;
        due = roundOf(owner.name) == round;
      }
      int object = due ? index.find(contents.statics.getLong(i + 2)) : IdIndex.NONE;
      if (tree.isFree(object)) {
        String field = contents.records.name(contents.statics.getLong(i + 1));
        // The JVM's own entries, such as <resolved_references>, are no way that a user can cut.
        if (!field.startsWith("<")) {
          add(object, new Link(owner.name, field));
        }
      }
    }
  }

  private static Round roundOf(String owner) {
    Round known = KnownHolder.roundOf(owner);
    if (known != null) {
      return known;
    }
    if (owner.startsWith("org.mockito.") || Names.isRunner(owner)) {
      return Round.RUNNERS;
    }
    return Names.isJdk(owner) ? Round.JDK : Round.APPLICATION;
  }

  /**
   * The outermost frame goes first, since it has the collection and an inner one only its array.
   */
  private void walkFrames(boolean ofTests) throws IOException {
    Ints roots = contents.roots;
    long thread = -1;
    List<Link> stack = Collections.emptyList();
    int testDepth = 0;
    for (long i = roots.size() / 2 - 4; i >= 0; i -= 4) {
      int object = index.find(roots.getLong(i + 1));
      if (roots.getLong(i) != Segments.FRAME_ROOT || !tree.isFree(object)) {
        continue;
      }
      if (roots.getLong(i + 2) != thread) {
        thread = roots.getLong(i + 2);
        stack = contents.records.stack(thread);
        testDepth = testDepth(stack);
      }
      long depth = roots.getLong(i + 3);
      boolean known = depth >= 0 && depth < stack.size();
      if (ofTests == (known && depth < testDepth)) {
        Link frame = known ? stack.get((int) depth) : THREAD;
        if (ofTests) {
          testFrames.add(frame);
        }
        add(object, frame);
        tree.walk();
      }
    }
  }

  /** How many of the innermost frames are a test's: none, on a thread that no runner uses. */
  private static int testDepth(List<Link> stack) {
    int depth = 0;
    for (int i = 0; i < stack.size(); i++) {
      String owner = stack.get(i).owner;
      if (Names.isRunner(owner)) {
        return depth;
      }
      depth = Names.isJdk(owner) ? depth : i + 1;
    }
    return 0;
  }

  private void add(int object, Link root) throws IOException {
    if (tree.reserve(object)) {
      tree.addRoot(object, root);
    }
  }
}
