/** Reads the machine and the JVM. Runs in the fork, so it uses the JDK alone and never throws. */
@NullMarked
package dev.resourcemon.internal.probe;

import org.jspecify.annotations.NullMarked;
