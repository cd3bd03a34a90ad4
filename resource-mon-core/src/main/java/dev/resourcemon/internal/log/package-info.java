/** The way to the build's log, and how values are worded in it. */
@NullMarked
package dev.resourcemon.internal.log;

import org.jspecify.annotations.NullMarked;
