/** Scripts and their statements. A query binds itself to a logical plan. */
@NullMarked
package io.dovetail.sql;

import org.jspecify.annotations.NullMarked;
