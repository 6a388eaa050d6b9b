/** Reading a file and its imports into syntax trees. */
@NullMarked
package org.activity.dsl.source;

import org.jspecify.annotations.NullMarked;
