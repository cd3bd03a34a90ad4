package dev.resourcemon.internal.heap;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** An HPROF file that is whole. Its index is in a mapped file, so it needs little heap. */
public final class HeapDump implements Closeable {
  private final Scratch scratch;
  private final Records records;

  /** Takes a moment, however large the dump. The index goes in the folder, and leaves no trace. */
  public HeapDump(Path file, Path scratchFolder) throws IOException {
    scratch = new Scratch(scratchFolder);
    try {
      records = new Records(file, scratch);
    } catch (IOException e) {
      scratch.close();
      throw e;
    }
  }

  /** When the JVM began to write it. */
  public long millis() {
    return records.millis;
  }

  /** Whether a class with this simple name has the number in this static field. */
  public boolean hasStatic(String simpleName, String field, long number) throws IOException {
    boolean[] found = {false};
    new Segments(records) {
      @Override
      void staticField(long classId, long name, int code, long value) throws IOException {
        found[0] |=
            value == number
                && records.name(name).equals(field)
                && Names.simple(String.valueOf(records.className(classId))).equals(simpleName);
      }
    }.visitAll();
    return found[0];
  }

  /** Follows all references. */
  public Holdings holdings() throws IOException {
    Contents contents = new Contents(records, scratch);
    contents.read();
    Graph graph = new Graph(contents, scratch);
    graph.read();
    Tree tree = new Tree(graph, scratch);
    Roots roots = new Roots(tree);
    roots.walkAll(scratch);
    Map<Link, Step> lasting = new LinkedHashMap<>();
    long inTests = 0;
    for (long i = 0; i < tree.rootNodes().size(); i++) {
      int node = tree.rootNodes().get(i);
      if (roots.testFrames.contains(tree.rootOf(node))) {
        inTests += tree.bytes(node);
      } else {
        lasting.computeIfAbsent(tree.rootOf(node), Step::new).add(tree.bytes(node), false);
      }
    }
    Step heaviest = Descent.heaviest(lasting);
    if (heaviest == null) {
      throw UnreadableDumpException.damaged("it has no roots");
    }
    Descent descent = new Descent(tree, heaviest, scratch);
    descent.follow();
    return new Holdings(graph.allBytes() - inTests, new Holder(descent.steps, descent.filling()));
  }

  @Override
  public void close() throws IOException {
    try {
      records.close();
    } finally {
      scratch.close();
    }
  }
}
