/**
 * The paper's execution engine: the logistics, activity and action controllers.
 *
 * <p>One thread, the dispatcher, owns all state here; other threads reach it through the {@code
 * Inbox}. Times are nanoseconds of model time from the original Ψ unless their name says "wall".
 */
@NullMarked
package org.activity.runtime.internal.engine;

import org.jspecify.annotations.NullMarked;
