/** Shapes on the sphere, whose edges are great circles: distances, covering and measures. */
@NullMarked
package io.dovetail.joins.globe;

import org.jspecify.annotations.NullMarked;
