/** Reads Spring's cache of test contexts, and finds what each context owns. It changes nothing. */
@NullMarked
package dev.resourcemon.internal.probe.spring;

import org.jspecify.annotations.NullMarked;
