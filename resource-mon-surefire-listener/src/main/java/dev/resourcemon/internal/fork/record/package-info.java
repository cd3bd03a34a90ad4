/** Turns the starts and ends of tests into measurements and spool records. */
@NullMarked
package dev.resourcemon.internal.fork.record;

import org.jspecify.annotations.NullMarked;
