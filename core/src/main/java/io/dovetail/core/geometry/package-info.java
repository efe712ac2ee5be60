/** Geometries made from others, for SQL's functions and aggregates alike. */
@NullMarked
package io.dovetail.core.geometry;

import org.jspecify.annotations.NullMarked;
