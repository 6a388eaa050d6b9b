/**
 * Checks a trace against the paper's timing relation and behaviour preservation.
 *
 * <p>This package walks the automaton and sequences activities by itself, and must never use the
 * engine's {@code TimeLine} or decision paths: a fault in those would then approve itself. Start at
 * {@link TraceChecker}.
 */
@NullMarked
package org.activity.analysis.verify;

import org.jspecify.annotations.NullMarked;
