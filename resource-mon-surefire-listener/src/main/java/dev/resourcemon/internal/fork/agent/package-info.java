/** Makes Surefire's booter start our provider in place of the one that it chose. */
@NullMarked
package dev.resourcemon.internal.fork.agent;

import org.jspecify.annotations.NullMarked;
