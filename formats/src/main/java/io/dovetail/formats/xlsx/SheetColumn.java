package io.dovetail.formats.xlsx;

import io.dovetail.core.data.Field;
import java.io.Serializable;

/**
 * A column of the table.
 *
 * @param position that in the sheet, from 0
 * @param declared whether the user gave its type
 */
record SheetColumn(int position, Field field, boolean declared) implements Serializable {}
