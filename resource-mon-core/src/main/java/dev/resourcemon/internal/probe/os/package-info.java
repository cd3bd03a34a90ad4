/** Reads the machine and the process from the operating system. */
@NullMarked
package dev.resourcemon.internal.probe.os;

import org.jspecify.annotations.NullMarked;
