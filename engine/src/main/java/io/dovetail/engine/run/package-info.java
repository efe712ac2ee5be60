/** Runs a physical plan's tasks as jobs. {@link PlanLoop} is the entry. */
@NullMarked
package io.dovetail.engine.run;

import org.jspecify.annotations.NullMarked;
