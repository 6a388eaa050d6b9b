/** What all benchmarks need: processes, rounds, tables and plots. */
@NullMarked
package org.activity.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
