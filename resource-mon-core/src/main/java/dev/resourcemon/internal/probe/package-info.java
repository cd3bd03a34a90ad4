/** What all probes share. Probes only read, and judge nothing. */
@NullMarked
package dev.resourcemon.internal.probe;

import org.jspecify.annotations.NullMarked;
