/** Follows reference systems through a bound query. */
@NullMarked
package io.dovetail.planner.crs;

import org.jspecify.annotations.NullMarked;
