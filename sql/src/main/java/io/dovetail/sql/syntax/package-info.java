/** A query as it is written. Equal trees are equal records. */
@NullMarked
package io.dovetail.sql.syntax;

import org.jspecify.annotations.NullMarked;
