/**
 * Defines once each figure that is derived from a row. The summary, the report and the gate read
 * these definitions.
 */
@NullMarked
package dev.resourcemon.internal.catalog;

import org.jspecify.annotations.NullMarked;
