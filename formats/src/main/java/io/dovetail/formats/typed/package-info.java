/** What Parquet, Avro and ORC share: each file states its own columns and their types. */
@NullMarked
package io.dovetail.formats.typed;

import org.jspecify.annotations.NullMarked;
