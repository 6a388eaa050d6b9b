/** Simulated machines behind real protocols. They see requests and never a controller's model. */
@NullMarked
package org.activity.standin;

import org.jspecify.annotations.NullMarked;
