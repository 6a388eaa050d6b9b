/** The engine's view of a plant, and the plants that the runtime brings. */
@NullMarked
package org.activity.runtime.internal.plant;

import org.jspecify.annotations.NullMarked;
