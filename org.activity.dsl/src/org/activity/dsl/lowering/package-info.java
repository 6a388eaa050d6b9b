/** From a checked syntax tree to the plain specification, after which nothing sees EMF. */
@NullMarked
package org.activity.dsl.lowering;

import org.jspecify.annotations.NullMarked;
