/** SQL text to tokens, and tokens to a syntax tree by recursive descent. */
@NullMarked
package io.dovetail.sql.parse;

import org.jspecify.annotations.NullMarked;
