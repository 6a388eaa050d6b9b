/** Graph algorithms on numbered vertices. None of them recurses. */
@NullMarked
package org.activity.dsl.graph;

import org.jspecify.annotations.NullMarked;
