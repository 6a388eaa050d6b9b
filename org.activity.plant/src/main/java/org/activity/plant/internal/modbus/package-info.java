/** The Modbus TCP driver. */
@NullMarked
package org.activity.plant.internal.modbus;

import org.jspecify.annotations.NullMarked;
