/** A syntax tree to a logical plan: names are resolved, and types checked. */
@NullMarked
package io.dovetail.sql.bind;

import org.jspecify.annotations.NullMarked;
