/** Reads the JVM's heap, threads and counters. */
@NullMarked
package dev.resourcemon.internal.probe.jvm;

import org.jspecify.annotations.NullMarked;
