/** An oven as an OPC UA server. */
@NullMarked
package org.activity.standin.oven;

import org.jspecify.annotations.NullMarked;
