package io.dovetail.formats.csv;

import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import io.dovetail.formats.text.TypeGuess;
import java.util.List;

/** The readings that the records seen so far leave each column. */
final class TypeSurvey {
  private final List<TypeGuess> guesses;
  private final Readers readers;
  private int field;
  private final FieldText text = new FieldText();

  TypeSurvey(List<DeclaredColumns.Entry> columns, Conventions conventions) {
    this.readers = new Readers(conventions);
    this.guesses = columns.stream().map(column -> new TypeGuess(readers, column.type())).toList();
  }

  /**
   * Takes in some columns of a batch.
   *
   * @param fields as in {@link CsvShape}
   */
  void add(Records records, int count, List<Integer> fields, List<Integer> columns) {
    Tokenizer tokens = records.tokens();
    int width = records.width();
    readers.locateBy(() -> records.locator(tokens.offsetOf(field)));
    for (int column : columns) {
      TypeGuess guess = guesses.get(column);
      int first = fields.get(column);
      for (field = first; first >= 0 && field < count * width; field += width) {
        if (tokens.start(field) < tokens.end(field)) {
          text.moveTo(tokens, field);
          guess.noteText(text.bytes, text.from, text.to);
          text.trim();
          guess.add(text.bytes, text.from, text.to);
        }
      }
    }
  }

  List<TypeGuess> guesses() {
    return guesses;
  }
}
