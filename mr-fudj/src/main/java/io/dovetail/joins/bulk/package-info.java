/**
 * What built-in joins and the engine share beyond fudj-api: keys and pairs in arrays, without an
 * object for each.
 */
@NullMarked
package io.dovetail.joins.bulk;

import org.jspecify.annotations.NullMarked;
