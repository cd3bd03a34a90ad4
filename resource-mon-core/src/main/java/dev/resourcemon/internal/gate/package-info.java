/** Judges a module's test rows against budgets and against earlier sessions. */
@NullMarked
package dev.resourcemon.internal.gate;

import org.jspecify.annotations.NullMarked;
