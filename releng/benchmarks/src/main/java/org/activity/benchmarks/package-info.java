/** Measurements, each beside a peer that runs in turns with it. None of them is a test. */
@NullMarked
package org.activity.benchmarks;

import org.jspecify.annotations.NullMarked;
