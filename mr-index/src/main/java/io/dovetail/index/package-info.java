/** An index is a copy of a table in small pages, each with a box around the keys of its rows. */
@NullMarked
package io.dovetail.index;

import org.jspecify.annotations.NullMarked;
