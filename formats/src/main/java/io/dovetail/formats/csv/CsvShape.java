package io.dovetail.formats.csv;

import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.TextColumn;
import java.io.Serializable;
import java.util.List;

/**
 * All that a task needs to know of one file of a table.
 *
 * @param fields for each column its field in a record, or -1 if the file lacks it
 */
record CsvShape(
    Layout layout, List<Integer> fields, Conventions conventions, List<TextColumn> columns)
    implements Serializable {
  String table() {
    return layout.rules().table();
  }
}
