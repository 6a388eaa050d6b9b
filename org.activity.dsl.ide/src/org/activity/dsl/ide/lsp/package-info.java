/** The editor services behind the Language Server Protocol. Eclipse never loads this package. */
@NullMarked
package org.activity.dsl.ide.lsp;

import org.jspecify.annotations.NullMarked;
