/** Listeners of the test frameworks, which know a test's name and extent better than Surefire. */
@NullMarked
package dev.resourcemon.internal.fork.framework;

import org.jspecify.annotations.NullMarked;
