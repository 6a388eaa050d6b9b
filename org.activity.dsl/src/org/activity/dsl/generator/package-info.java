/** The Java of a controller, and its way into a folder or a jar. */
@NullMarked
package org.activity.dsl.generator;

import org.jspecify.annotations.NullMarked;
