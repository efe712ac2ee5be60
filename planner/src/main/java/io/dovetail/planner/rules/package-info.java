/**
 * Rewrites of a logical plan into an equal one that is simpler or cheaper. {@link Rules} has their
 * order.
 */
@NullMarked
package io.dovetail.planner.rules;

import org.jspecify.annotations.NullMarked;
