/**
 * The language: from text to a checked model, a specification and Java. No package of this bundle
 * is for users to program against.
 */
@NullMarked
package org.activity.dsl;

import org.jspecify.annotations.NullMarked;
