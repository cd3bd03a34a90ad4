/** Reduces any number of rows to sessions, their totals and their findings, in bounded memory. */
@NullMarked
package dev.resourcemon.internal.analysis;

import org.jspecify.annotations.NullMarked;
