/** Takes batches of rows to a file or to Tinybird, and keeps those that do not arrive. */
@NullMarked
package dev.resourcemon.internal.delivery;

import org.jspecify.annotations.NullMarked;
