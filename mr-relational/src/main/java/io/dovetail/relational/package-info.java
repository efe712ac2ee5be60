/** The operators of SQL other than the joins. */
@NullMarked
package io.dovetail.relational;

import org.jspecify.annotations.NullMarked;
