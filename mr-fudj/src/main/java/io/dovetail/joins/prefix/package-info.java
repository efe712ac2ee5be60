/** The join of texts with the prefixes that they begin with. */
@NullMarked
package io.dovetail.joins.prefix;

import org.jspecify.annotations.NullMarked;
