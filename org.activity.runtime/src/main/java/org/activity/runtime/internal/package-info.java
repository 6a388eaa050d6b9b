/** Not for users: this package and those below it may change with any release. */
@NullMarked
package org.activity.runtime.internal;

import org.jspecify.annotations.NullMarked;
