/** What can be worked out from a specification without running it. Not for users' programs. */
@NullMarked
package org.activity.analysis;

import org.jspecify.annotations.NullMarked;
