/** Generation in a Maven build. */
@NullMarked
package org.activity.maven;

import org.jspecify.annotations.NullMarked;
