/** Has one detector for each kind of thing that a class can leave behind. */
@NullMarked
package dev.resourcemon.internal.probe.leak;

import org.jspecify.annotations.NullMarked;
