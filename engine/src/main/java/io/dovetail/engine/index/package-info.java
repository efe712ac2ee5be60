/** Builds indexes, keeps them in the catalog, and decides which of them a table can trust. */
@NullMarked
package io.dovetail.engine.index;

import org.jspecify.annotations.NullMarked;
