package dev.resourcemon.internal.fork.framework;

import dev.resourcemon.internal.recorder.Attempt;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.spool.Outcome;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Records the execution of one test plan. Surefire's events start and stop the counters. */
final class PlatformRun {
  /** A node that has started and not finished. */
  private static final class Running {
    final PlatformName name;
    volatile boolean hasChildren;

    Running(PlatformName name) {
      this.name = name;
    }
  }

  private static final String TESTNG_ENGINE = "[engine:testng]";

  private final ListenerState fork;
  private final Recorder recorder;
  private final TestPlan plan;
  private final Map<TestIdentifier, Running> running = new ConcurrentHashMap<>();

  PlatformRun(ListenerState fork, TestPlan plan) {
    this.fork = fork;
    this.recorder = fork.recorder();
    this.plan = plan;
  }

  void started(TestIdentifier node) {
    if (isTestNgs(node)) {
      return;
    }
    TestIdentifier parent = plan.getParent(node).orElse(null);
    PlatformName name = nameOf(node, parent);
    Attempt container = adopt(parent);
    running.put(node, new Running(name));
    if (node.isTest() && container != null) {
      recorder.replace(container, node, name.toTestName());
      return;
    }
    if (container != null) {
      recorder.discard(container);
    }
    if (node.isTest()) {
      recorder.open(node, name.toTestName());
    } else if (name.isClass()) {
      startClass(node, name);
    } else if (parent == null) {
      recorder.markClassBoundary();
    }
  }

  void skipped(TestIdentifier node) {
    if (isTestNgs(node)) {
      return;
    }
    TestIdentifier parent = plan.getParent(node).orElse(null);
    Attempt container = adopt(parent);
    if (container != null) {
      recorder.discard(container);
    }
    PlatformName name = nameOf(node, parent);
    if (name.isClass()) {
      startClass(node, name);
    }
    skipAll(node, name);
    if (name.isClass()) {
      finishClass(name);
    }
  }

  void finished(TestIdentifier node, TestExecutionResult result) {
    Attempt attempt = recorder.find(node);
    if (attempt != null) {
      try {
        recorder.judge(attempt, outcomeOf(result), result.getThrowable().orElse(null));
      } finally {
        recorder.close(attempt);
      }
    }
    Running ended = running.remove(node);
    if (attempt != null || ended == null) {
      return;
    }
    Outcome outcome = outcomeOf(result);
    if (node.getUniqueId().endsWith(TESTNG_ENGINE)) {
      fork.setTestNgListens(false);
    }
    if (outcome.isFailure()) {
      recorder.report(ended.name.toTestName(), outcome, result.getThrowable().orElse(null));
    } else if (outcome == Outcome.SKIPPED && !ended.hasChildren) {
      skipAll(node, ended.name);
    }
    if (ended.name.isClass()) {
      finishClass(ended.name);
    }
  }

  private void startClass(TestIdentifier node, PlatformName name) {
    recorder.classStarted(name.testClass(), node.getUniqueId().contains("/[nested-class"));
  }

  private void finishClass(PlatformName name) {
    recorder.classFinished(name.testClass());
    recorder.markClassBoundary();
  }

  void missed(TestIdentifier node) {
    if (node.isTest()) {
      recorder.missed();
    }
  }

  /** Returns the parent's attempt if it claimed to be a test, as a Spock feature with rows does. */
  private @Nullable Attempt adopt(@Nullable TestIdentifier parent) {
    Running known = parent == null ? null : running.get(parent);
    if (parent == null || known == null) {
      return null;
    }
    synchronized (known) {
      boolean first = !known.hasChildren;
      known.hasChildren = true;
      return first && parent.isTest() ? recorder.find(parent) : null;
    }
  }

  private void skipAll(TestIdentifier node, PlatformName name) {
    Set<TestIdentifier> children = plan.getChildren(node);
    if (children.isEmpty()) {
      recorder.report(name.toTestName(), Outcome.SKIPPED, null);
    }
    for (TestIdentifier child : children) {
      skipAll(child, new PlatformName(child, name));
    }
  }

  private PlatformName nameOf(TestIdentifier node, @Nullable TestIdentifier parent) {
    if (parent == null) {
      return new PlatformName(node, null);
    }
    Running known = running.get(parent);
    return new PlatformName(
        node, known != null ? known.name : nameOf(parent, plan.getParent(parent).orElse(null)));
  }

  private boolean isTestNgs(TestIdentifier node) {
    return fork.testNgListens() && node.getUniqueId().contains(TESTNG_ENGINE + "/");
  }

  private static Outcome outcomeOf(TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
      return Outcome.PASSED;
    }
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      return Outcome.SKIPPED;
    }
    return result.getThrowable().orElse(null) instanceof AssertionError
        ? Outcome.FAILED
        : Outcome.ERROR;
  }
}
