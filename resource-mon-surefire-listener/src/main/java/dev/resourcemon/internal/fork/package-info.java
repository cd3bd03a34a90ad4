/** The code in the forked JVM: it gets in front of Surefire's provider, and records each test. */
@NullMarked
package dev.resourcemon.internal.fork;

import org.jspecify.annotations.NullMarked;
