/**
 * What users program against. Everything under {@code internal} serves the tool and the code that
 * it generates, and may change with any release.
 */
@NullMarked
package org.activity.runtime;

import org.jspecify.annotations.NullMarked;
