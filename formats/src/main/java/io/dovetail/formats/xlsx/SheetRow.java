package io.dovetail.formats.xlsx;

import java.util.NavigableMap;

/**
 * A row with at least one value.
 *
 * @param number from 1, as the spreadsheet shows it
 * @param cells by their columns, from 0
 */
record SheetRow(int number, NavigableMap<Integer, CellValue> cells) {
  int filled() {
    return cells.size();
  }

  boolean isAllText() {
    return cells.values().stream().allMatch(CellValue::isText);
  }
}
