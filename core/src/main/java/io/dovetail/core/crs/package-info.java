/** Coordinate reference systems: their names, their definitions, and the way between two. */
@NullMarked
package io.dovetail.core.crs;

import org.jspecify.annotations.NullMarked;
