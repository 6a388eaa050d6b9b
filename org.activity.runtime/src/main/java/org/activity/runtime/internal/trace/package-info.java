/** The trace of a run: JSON Lines, written off the dispatcher's thread. */
@NullMarked
package org.activity.runtime.internal.trace;

import org.jspecify.annotations.NullMarked;
