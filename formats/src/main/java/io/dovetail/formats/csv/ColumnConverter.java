package io.dovetail.formats.csv;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.NumberParser;
import io.dovetail.formats.text.TextColumn;
import io.dovetail.formats.text.ValueParser;
import org.jspecify.annotations.Nullable;

/** Converts one column of each batch. The common types have small loops of their own. */
final class ColumnConverter {
  private final TextColumn column;
  private final int index;
  private final int width;
  private final Conventions conventions;
  private final ColumnBuilder values;
  private final ValueParser parser;
  private final FieldText text = new FieldText();
  private final long[] batch;

  ColumnConverter(CsvShape shape, int index, ColumnBuilder values) {
    this.column = shape.columns().get(index);
    this.index = shape.fields().get(index);
    this.width = shape.layout().width();
    this.conventions = shape.conventions();
    this.values = values;
    this.batch = new long[column.type() == Type.BIGINT ? Tokenizer.MAX_RECORDS : 0];
    this.parser = column.parser(conventions);
  }

  /** Returns the first field whose value needs another type than the detected one, or -1. */
  int convert(Tokenizer tokens, int records) throws BadRecord {
    if (index < 0) {
      for (int record = 0; record < records; record++) {
        values.addNull();
      }
      return -1;
    }
    int end = records * width;
    int firstValue = column.awaitsValue() ? firstValue(tokens, end) : -1;
    if (firstValue >= 0) {
      return firstValue;
    }
    int misfit =
        conventions.nullText() != null
            ? addOthers(tokens, end)
            : switch (column.type()) {
              case BIGINT -> addLongs(tokens, end);
              case DOUBLE -> addDoubles(tokens, end);
              case VARCHAR -> addTexts(tokens, end);
              default -> addOthers(tokens, end);
            };
    if (misfit < end && (column.type() == Type.VARCHAR || !column.widens())) {
      throw refusal(tokens, misfit);
    }
    return misfit < end ? misfit : -1;
  }

  /** The fault of one record's value, if it has one. The value is not kept. */
  @Nullable BadRecord check(Tokenizer tokens, int record) {
    if (index < 0) {
      return null;
    }
    int field = tokens.firstField(record) + index;
    boolean fits = addAny(tokens, field);
    if (values.size() >= Tokenizer.MAX_RECORDS) {
      values.build();
    }
    return fits ? null : refusal(tokens, field);
  }

  private int addLongs(Tokenizer tokens, int end) {
    byte[] buffer = tokens.buffer();
    int count = 0;
    for (int field = index; field < end; field += width) {
      long usual = NumberParser.parseUsual(buffer, tokens.start(field), tokens.end(field));
      if (usual >= 0) {
        batch[count++] = usual;
        continue;
      }
      values.addLongs(batch, count);
      count = 0;
      if (!parser.addLong(buffer, tokens.start(field), tokens.end(field), values)
          && !addAny(tokens, field)) {
        return field;
      }
    }
    values.addLongs(batch, count);
    return end;
  }

  private int addDoubles(Tokenizer tokens, int end) {
    byte[] buffer = tokens.buffer();
    int field = index;
    while (field < end
        && (parser.addDouble(buffer, tokens.start(field), tokens.end(field), values)
            || addAny(tokens, field))) {
      field += width;
    }
    return field;
  }

  private int addTexts(Tokenizer tokens, int end) {
    int field = index;
    while (field < end && addText(tokens, field)) {
      field += width;
    }
    return field;
  }

  private int addOthers(Tokenizer tokens, int end) {
    int field = index;
    while (field < end && addAny(tokens, field)) {
      field += width;
    }
    return field;
  }

  private boolean addText(Tokenizer tokens, int field) {
    if (tokens.start(field) == tokens.end(field)) {
      values.addNull();
      return true;
    }
    text.moveTo(tokens, field);
    return ValueParser.addText(text.bytes, text.from, text.to, values);
  }

  private boolean addAny(Tokenizer tokens, int field) {
    text.moveTo(tokens, field);
    if (column.type() != Type.VARCHAR) {
      text.trim();
    } else if (tokens.start(field) == tokens.end(field)) {
      values.addNull();
      return true;
    }
    return parser.addOrNull(text.bytes, text.from, text.to, values);
  }

  private int firstValue(Tokenizer tokens, int end) {
    for (int field = index; field < end; field += width) {
      text.moveTo(tokens, field);
      boolean none =
          column.basis() == TextColumn.Basis.NO_VALUES
              ? tokens.start(field) == tokens.end(field)
                  || parser.isNullText(text.bytes, text.from, text.to)
              : parser.isMissing(text.trim().bytes, text.from, text.to);
      if (!none) {
        return field;
      }
    }
    return -1;
  }

  private BadRecord refusal(Tokenizer tokens, int field) {
    return new BadRecord(
        tokens.offsetOf(field), column.refusal(text.moveTo(tokens, field).toString(), parser));
  }
}
