/** Runs SQL over tables: {@link io.dovetail.engine.Session} is the way in. */
@NullMarked
package io.dovetail.engine;

import org.jspecify.annotations.NullMarked;
