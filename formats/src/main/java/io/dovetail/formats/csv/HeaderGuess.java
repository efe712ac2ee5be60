package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Type;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import io.dovetail.formats.text.ValueParser;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether a file's first row holds names. */
final class HeaderGuess {
  private HeaderGuess() {}

  /**
   * It does if it repeats declared names, or has a word above a column of numbers, dates or the
   * like. Otherwise it does if it holds only words and the user has not named the columns, or is a
   * {@link ValueHeader}.
   */
  static boolean isHeader(FirstRows sample, DeclaredColumns declared) {
    return declared.areAmong(sample.rows().get(0))
        || namesTypedColumn(sample)
        || (hasOnlyNames(sample) && declared.isEmpty())
        || new ValueHeader(sample).isLikely();
  }

  static boolean hasOnlyNames(FirstRows sample) {
    return sample.filled() > 0 && sample.rows().get(0).stream().noneMatch(HeaderGuess::isValue);
  }

  static boolean namesTypedColumn(FirstRows sample) {
    List<String> first = sample.rows().get(0);
    Readers readers = new Readers(Conventions.NONE);
    return IntStream.range(0, first.size())
        .anyMatch(
            column ->
                FirstRows.typeOf(List.of(first.get(column)), readers) == Type.VARCHAR
                    && !isValue(first.get(column))
                    && isTypedBelow(sample, column, readers));
  }

  /** 007 is detected as text, but is no name. */
  static boolean isValue(String cell) {
    Type type = FirstRows.typeOf(List.of(cell), new Readers(Conventions.NONE));
    byte[] text = cell.strip().getBytes(UTF_8);
    return type != null
        && (type != Type.VARCHAR || new ValueParser(true).fits(Type.DOUBLE, text, 0, text.length));
  }

  private static boolean isTypedBelow(FirstRows sample, int column, Readers readers) {
    Type type =
        FirstRows.typeOf(
            sample.rows().stream()
                .skip(1)
                .filter(
                    row ->
                        row.size() == sample.width()
                            && !(column == 0 && row.get(0).startsWith("#")))
                .map(row -> row.get(column))
                .toList(),
            readers);
    return type != null && type != Type.VARCHAR;
  }
}
