/** Rows that are counted out rather than read. */
@NullMarked
package io.dovetail.relational.series;

import org.jspecify.annotations.NullMarked;
