/** The Maven extension and the mojos: they parse options and call the core. */
@NullMarked
package dev.resourcemon.internal.maven;

import org.jspecify.annotations.NullMarked;
