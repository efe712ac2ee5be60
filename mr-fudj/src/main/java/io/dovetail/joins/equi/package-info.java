/** The hash joins. */
@NullMarked
package io.dovetail.joins.equi;

import org.jspecify.annotations.NullMarked;
