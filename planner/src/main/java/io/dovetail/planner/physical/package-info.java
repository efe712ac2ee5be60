/** How a query is to run, as plain data. Columns are numbered by position here. */
@NullMarked
package io.dovetail.planner.physical;

import org.jspecify.annotations.NullMarked;
