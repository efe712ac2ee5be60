package io.dovetail.formats.xlsx;

import io.dovetail.core.data.Type;

/**
 * What a cell holds.
 *
 * @param type VARCHAR for all that is stored as text, whatever it looks like
 * @param text in the plain or ISO form of its type
 */
record CellValue(Type type, String text) {
  boolean isText() {
    return type == Type.VARCHAR;
  }
}
