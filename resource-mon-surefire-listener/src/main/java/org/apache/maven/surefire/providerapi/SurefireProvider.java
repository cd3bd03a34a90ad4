package org.apache.maven.surefire.providerapi;

import org.apache.maven.surefire.suite.RunResult;

/**
 * The shape of the provider API up to Surefire 3.0.0-M4, to compile against: Maven cannot put two
 * versions of surefire-api on one class path. The jar leaves out all of {@code org.apache}.
 */
public interface SurefireProvider {
  Iterable<Class<?>> getSuites();

  RunResult invoke(Object forkTestSet);

  void cancel();
}
