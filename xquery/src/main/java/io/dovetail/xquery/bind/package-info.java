/** Cuts a query into such pieces, and joins them into a logical plan. */
@NullMarked
package io.dovetail.xquery.bind;

import org.jspecify.annotations.NullMarked;
