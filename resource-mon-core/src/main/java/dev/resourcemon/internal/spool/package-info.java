/** The append-only file in which a fork leaves its tests for Maven. It uses the JDK alone. */
@NullMarked
package dev.resourcemon.internal.spool;

import org.jspecify.annotations.NullMarked;
