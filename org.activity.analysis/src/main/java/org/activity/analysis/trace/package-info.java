/** Reads a trace one record at a time, in constant memory. Start at {@link TraceReader}. */
@NullMarked
package org.activity.analysis.trace;

import org.jspecify.annotations.NullMarked;
