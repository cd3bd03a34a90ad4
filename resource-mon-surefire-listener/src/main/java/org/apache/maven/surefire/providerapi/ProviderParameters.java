package org.apache.maven.surefire.providerapi;

/** To compile against only; see {@link SurefireProvider}. */
public interface ProviderParameters {}
