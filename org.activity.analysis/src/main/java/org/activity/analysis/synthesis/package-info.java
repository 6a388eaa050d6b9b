/**
 * Derives the fastest logistics automaton from requirements. {@link
 * org.activity.analysis.synthesis.Synthesis} is the way in, and tells the steps.
 */
@NullMarked
package org.activity.analysis.synthesis;

import org.jspecify.annotations.NullMarked;
