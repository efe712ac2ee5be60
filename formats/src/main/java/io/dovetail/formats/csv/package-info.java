/**
 * Delimited text. {@code CsvTable} detects each file's layout from a sample; each slice then cuts a
 * batch of records into fields and converts the asked columns one by one.
 */
@NullMarked
package io.dovetail.formats.csv;

import org.jspecify.annotations.NullMarked;
