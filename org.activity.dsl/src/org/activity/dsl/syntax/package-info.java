/** Tokens, names, and syntax errors in plain words. */
@NullMarked
package org.activity.dsl.syntax;

import org.jspecify.annotations.NullMarked;
