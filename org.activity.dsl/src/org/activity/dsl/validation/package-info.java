/**
 * The rules of the language, one class a subject. They run on a file together with its imports,
 * because the platform and the automaton of one file judge the declarations of another.
 */
@NullMarked
package org.activity.dsl.validation;

import org.jspecify.annotations.NullMarked;
