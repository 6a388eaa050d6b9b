/** Adapters from Eclipse's Generic Editor and workspace to the editor services. */
@NullMarked
package org.activity.dsl.ui;

import org.jspecify.annotations.NullMarked;
