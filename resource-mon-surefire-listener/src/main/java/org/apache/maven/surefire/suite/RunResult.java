package org.apache.maven.surefire.suite;

/** To compile against only; see {@link org.apache.maven.surefire.providerapi.SurefireProvider}. */
public class RunResult {}
