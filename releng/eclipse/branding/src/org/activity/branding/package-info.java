/** What makes a bare platform the ready workbench. It is not on the update site. */
@NullMarked
package org.activity.branding;

import org.jspecify.annotations.NullMarked;
