/** Window functions, over partitions of any size. */
@NullMarked
package io.dovetail.relational.window;

import org.jspecify.annotations.NullMarked;
