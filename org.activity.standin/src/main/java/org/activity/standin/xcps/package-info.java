/** xCPS as remote I/O on Modbus TCP. Lengths are millimetres, and times are seconds. */
@NullMarked
package org.activity.standin.xcps;

import org.jspecify.annotations.NullMarked;
