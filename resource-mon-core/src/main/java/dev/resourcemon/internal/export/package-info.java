/**
 * Writes a build's findings and the gate's verdicts for machines. It runs at the end of every
 * recorded build, so it keeps clear of ObjectMapper, streams and regular expressions.
 */
@NullMarked
package dev.resourcemon.internal.export;

import org.jspecify.annotations.NullMarked;
