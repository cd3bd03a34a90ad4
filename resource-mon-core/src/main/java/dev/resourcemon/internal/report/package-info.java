/**
 * Shows sessions to people: the summary in the log, and the HTML report. This runs in a cold JVM at
 * the end of every active build, so it keeps clear of ObjectMapper, streams and regular
 * expressions.
 */
@NullMarked
package dev.resourcemon.internal.report;

import org.jspecify.annotations.NullMarked;
