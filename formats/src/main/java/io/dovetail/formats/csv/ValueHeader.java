package io.dovetail.formats.csv;

import io.dovetail.core.data.Type;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises a header whose names are dates, years or other numbers, as a pivoted table has. */
final class ValueHeader {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  /** So many numbers that count up are no chance. */
  private static final int LONG_RUN = 5;

  private final List<String> first;
  private final List<List<String>> below;
  private final Readers readers = new Readers(Conventions.NONE);

  ValueHeader(FirstRows sample) {
    this.first = sample.rows().get(0);
    this.below =
        sample.rows().stream().skip(1).filter(row -> row.size() == sample.width()).toList();
  }

  boolean isLikely() {
    return !below.isEmpty() && (hasDates() || hasNumbers());
  }

  /** Dates or times above columns that have none. */
  private boolean hasDates() {
    List<Integer> dated =
        columns().filter(column -> isTemporal(typeOf(first.get(column)))).boxed().toList();
    return !dated.isEmpty()
        && dated.stream()
            .flatMap(column -> cells(column).stream())
            .noneMatch(cell -> isTemporal(typeOf(cell)))
        && dated.stream()
            .map(column -> FirstRows.typeOf(cells(column), readers))
            .anyMatch(type -> type != null && (type != Type.VARCHAR || dated.size() > 1));
  }

  /** Numbers that rise or fall from column to column, and are unlike those below them. */
  private boolean hasNumbers() {
    List<Integer> numbered =
        columns().filter(column -> HeaderGuess.isValue(first.get(column))).boxed().toList();
    long[] names = numbers(first, numbered);
    if (names.length == 0 || !isMonotonic(names)) {
      return false;
    }
    List<String> values =
        numbered.stream()
            .flatMap(column -> cells(column).stream())
            .filter(cell -> typeOf(cell) != null)
            .toList();
    if (values.isEmpty()) {
      return false;
    }
    boolean run =
        names.length > 2
            && hasOneStep(names)
            && below.stream()
                .map(row -> numbers(row, numbered))
                .noneMatch(row -> row.length > 0 && hasOneStep(row));
    boolean unlike = values.stream().noneMatch(cell -> typeOf(cell) == Type.BIGINT);
    if (numbered.stream().allMatch(column -> isYear(first.get(column)))) {
      long years = values.stream().filter(ValueHeader::isYear).count();
      return run || (names.length > 1 ? 4 * years < values.size() : unlike && below.size() > 1);
    }
    // A data frame's default names count from 0, whatever is below them.
    return (run && (unlike || names.length >= LONG_RUN))
        || (names.length > 1
            && names[0] == 0
            && names[1] == 1
            && hasOneStep(names)
            && first.get(0).isEmpty()
            && unlike);
  }

  /** Empty unless all are whole numbers. */
  private static long[] numbers(List<String> row, List<Integer> columns) {
    List<String> cells = columns.stream().map(column -> row.get(column).strip()).toList();
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        ? cells.stream().mapToLong(Long::parseLong).toArray()
        : new long[0];
  }

  private static boolean isMonotonic(long[] numbers) {
    return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1])
        || IntStream.range(1, numbers.length).allMatch(i -> numbers[i] < numbers[i - 1]);
  }

  private static boolean hasOneStep(long[] numbers) {
    return IntStream.range(1, numbers.length)
        .allMatch(i -> numbers[i] - numbers[i - 1] == numbers[1] - numbers[0]);
  }

  private static boolean isYear(String cell) {
    String digits = cell.strip();
    return digits.matches("\\d{4}")
        && Integer.parseInt(digits) >= FIRST_YEAR
        && Integer.parseInt(digits) <= LAST_YEAR;
  }

  private static boolean isTemporal(@Nullable Type type) {
    return type == Type.DATE
        || type == Type.TIMESTAMP
        || type == Type.TIMESTAMP_NS
        || type == Type.TIME;
  }

  private IntStream columns() {
    return IntStream.range(0, first.size());
  }

  private List<String> cells(int column) {
    return below.stream().map(row -> row.get(column)).toList();
  }

  private @Nullable Type typeOf(String cell) {
    return FirstRows.typeOf(List.of(cell), readers);
  }
}
