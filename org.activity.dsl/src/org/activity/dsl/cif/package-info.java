/** Reads plain CIF, the language of Eclipse ESCET: events, and automata without variables. */
@NullMarked
package org.activity.dsl.cif;

import org.jspecify.annotations.NullMarked;
