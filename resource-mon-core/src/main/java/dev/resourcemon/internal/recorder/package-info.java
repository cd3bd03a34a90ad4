/** Turns the starts and ends of tests into measurements and spool records, in the fork. */
@NullMarked
package dev.resourcemon.internal.recorder;

import org.jspecify.annotations.NullMarked;
