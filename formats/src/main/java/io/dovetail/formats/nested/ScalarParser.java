package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Style;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.ValueParser;

/** Reads the scalars of one column. */
final class ScalarParser {
  private final TextColumn column;
  private final ValueParser parser;
  private final ValueParser ofBare;
  private final boolean refusesQuotes;

  ScalarParser(TextColumn column, Conventions conventions) {
    boolean isBareInJson = column.type().isNumeric() || column.type() == Type.BOOLEAN;
    this.column = column;
    this.parser = column.parser(conventions);
    // JSON's own numbers have a decimal point, whatever the strings beside them have.
    this.ofBare = isBareInJson && column.style() != Style.PLAIN ? new ValueParser(false) : parser;
    this.refusesQuotes = isBareInJson && column.widens();
  }

  /** False if it is no value of the column's type. */
  boolean add(Node.Scalar value, ColumnBuilder values) {
    byte[] text =
        (column.type() == Type.VARCHAR ? value.text() : value.text().strip()).getBytes(UTF_8);
    return add(value.kind(), text, 0, text.length, values);
  }

  /** The same for a text that has no blanks around it, unless the column is of text. */
  boolean add(Node.Kind kind, byte[] text, int from, int to, ColumnBuilder values) {
    if (kind == Node.Kind.QUOTED
        && refusesQuotes
        && !parser.isMissing(text, from, to)
        && !TypeGuess.isNotFinite(text, from, to)) {
      return false;
    }
    return (kind == Node.Kind.BARE ? ofBare : parser).addOrNull(text, from, to, values);
  }

  boolean isMissing(Node.Scalar value) {
    boolean onlyNull = column.basis() == TextColumn.Basis.NO_VALUES;
    byte[] text = (onlyNull ? value.text() : value.text().strip()).getBytes(UTF_8);
    return onlyNull
        ? parser.isNullText(text, 0, text.length)
        : parser.isMissing(text, 0, text.length);
  }

  /** Why the value has just been refused. */
  String refusal(Node.Scalar value) {
    return column.refusal(value.text(), parser);
  }
}
