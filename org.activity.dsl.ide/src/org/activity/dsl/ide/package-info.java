/**
 * What an editor does with models, for Eclipse and the language server alike. Places are a real
 * path and an offset. Each request parses anew, so requests share nothing and may run on any
 * thread.
 */
@NullMarked
package org.activity.dsl.ide;

import org.jspecify.annotations.NullMarked;
