package io.dovetail.formats;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Source;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Files whose format, columns and types are known. */
public interface Table {
  /** The format and what was detected of it, for people: {@code csv, delimiter ";", header}. */
  String format();

  /** The columns; their names differ even when case is ignored. */
  List<Field> fields();

  /**
   * The columns that {@code *} leaves out: values inside or around the records, with dots in their
   * names.
   */
  default Set<Integer> hidden() {
    return Set.of();
  }

  /**
   * The columns whose type nothing declares and in which the sample showed no value. They are
   * VARCHAR in {@link #fields}, but may stand for any type: a scan that meets a value in one asks
   * for the query to start over.
   */
  default Set<Integer> untyped() {
    return Set.of();
  }

  /**
   * By column, the correction that gives it another type which its values fit as well, for a query
   * that needs that one: {@code infinity} alone is a number or a date, and NA alone a text or NULL.
   */
  default Map<Integer, Map<String, String>> retypings() {
    return Map.of();
  }

  /** The columns of small numbers that are spelt with a zero first, as in {@code month=09}. */
  default Set<Integer> padded() {
    return Set.of();
  }

  /** The same table, in which the {@link #padded} columns are text as spelt, or else numbers. */
  default Table withPadding(boolean kept) {
    return this;
  }

  /** By column. */
  default Map<Integer, Doubt> doubts() {
    return Map.of();
  }

  /**
   * The reference system that the files state for a geometry column. It is refused if they
   * disagree.
   */
  default ReferenceSystem system(int column) throws IOException {
    return fields().get(column).system();
  }

  /** What was guessed or noticed that the user should know. */
  default List<String> warnings() {
    return List.of();
  }

  /** Whether records that the sample missed may have other members. */
  default boolean mayHaveMoreColumns() {
    return false;
  }

  /** From a sample or the files' own metadata. */
  long estimatedRows();

  /** The given columns, in the given order. There may be none, but none occurs twice. */
  Source scan(List<Integer> columns);

  /**
   * As {@link #scan(List)}, but it may leave out rows that fail one of the conditions, which are
   * over those columns.
   */
  default Source scan(List<Integer> columns, List<Expr> conditions) {
    return scan(columns);
  }

  /** The rows that scans leave out as bad, if the table was told to skip them. */
  default Optional<Source> rejects() {
    return Optional.empty();
  }
}
