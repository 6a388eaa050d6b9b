/** The OPC UA driver. */
@NullMarked
package org.activity.plant.internal.opcua;

import org.jspecify.annotations.NullMarked;
