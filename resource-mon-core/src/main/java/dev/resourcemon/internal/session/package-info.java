/** One build's way from spools to a delivery: ids, rows, batches, exit status and recovery. */
@NullMarked
package dev.resourcemon.internal.session;

import org.jspecify.annotations.NullMarked;
