/**
 * From a logical plan and what has been measured to a physical plan. {@link Chooser} is the entry.
 */
@NullMarked
package io.dovetail.planner.choose;

import org.jspecify.annotations.NullMarked;
