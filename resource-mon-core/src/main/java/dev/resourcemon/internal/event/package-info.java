/** The rows: their columns, and their NDJSON form. */
@NullMarked
package dev.resourcemon.internal.event;

import org.jspecify.annotations.NullMarked;
