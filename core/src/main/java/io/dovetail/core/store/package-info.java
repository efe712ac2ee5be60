/** Blocks and plans in files: the Avro containers between jobs, and the slices that read them. */
@NullMarked
package io.dovetail.core.store;

import org.jspecify.annotations.NullMarked;
