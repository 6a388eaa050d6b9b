/** How fast the tool starts, checks and generates. */
@NullMarked
package org.activity.benchmarks.tool;

import org.jspecify.annotations.NullMarked;
