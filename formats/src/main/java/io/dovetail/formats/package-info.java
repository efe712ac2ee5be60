/** What a table and a result format are. The package {@code registry} opens them. */
@NullMarked
package io.dovetail.formats;

import org.jspecify.annotations.NullMarked;
