/**
 * Works out from a fork's readings what each class kept and left. Where that is in doubt, it names
 * nobody.
 */
@NullMarked
package dev.resourcemon.internal.attribution;

import org.jspecify.annotations.NullMarked;
