/**
 * Reads an HPROF heap dump with little heap of its own, and finds the field that holds most of it.
 */
@NullMarked
package dev.resourcemon.internal.heap;

import org.jspecify.annotations.NullMarked;
