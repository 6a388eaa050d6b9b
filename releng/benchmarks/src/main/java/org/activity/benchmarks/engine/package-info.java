/** How punctual and how frugal the engine is. */
@NullMarked
package org.activity.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
