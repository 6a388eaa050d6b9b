/** The {@code activity} command. It parses arguments and prints; the work is done elsewhere. */
@NullMarked
package org.activity.cli;

import org.jspecify.annotations.NullMarked;
