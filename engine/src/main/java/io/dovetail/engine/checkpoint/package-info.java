/** The finished stages of a run, from which another can go on. */
@NullMarked
package io.dovetail.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
