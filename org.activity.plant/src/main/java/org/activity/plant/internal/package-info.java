/**
 * Runs a model's bindings on real devices. Not for users' programs, which reach it through {@code
 * --plant devices}. Times here are those of {@link System#nanoTime}.
 */
@NullMarked
package org.activity.plant.internal;

import org.jspecify.annotations.NullMarked;
