/** The ASOF join: each left row with the nearest right row before it, or after it. */
@NullMarked
package io.dovetail.relational.asof;

import org.jspecify.annotations.NullMarked;
