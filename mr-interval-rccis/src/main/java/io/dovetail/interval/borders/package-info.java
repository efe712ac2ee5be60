/** Where an axis is cut, for the two-way joins, the multi-way joins and the cost models alike. */
@NullMarked
package io.dovetail.interval.borders;

import org.jspecify.annotations.NullMarked;
