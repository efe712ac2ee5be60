/** Turns XQuery's values into columns, and back. */
@NullMarked
package io.dovetail.xquery.values;

import org.jspecify.annotations.NullMarked;
