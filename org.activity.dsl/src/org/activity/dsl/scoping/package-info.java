/** Which name means what, and where. */
@NullMarked
package org.activity.dsl.scoping;

import org.jspecify.annotations.NullMarked;
