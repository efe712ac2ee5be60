package io.dovetail.formats.text;

import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The few values that keep a column from being one of numbers, dates or times. */
final class Strays {
  private static final int ALWAYS_FEW = 2;
  private static final int ONE_IN = 10;

  /** Those that fit all the other values. */
  private final Set<Reading> readings;

  private final Cell first;
  private long strays = 1;
  private long others;

  Strays(Set<Reading> readings, long valuesBefore, Cell first) {
    this.readings = EnumSet.copyOf(readings);
    this.others = valuesBefore;
    this.first = first;
  }

  void add(Predicate<Reading> misfits) {
    if (areMany()) {
      return;
    }
    if (readings.stream().allMatch(misfits)) {
      strays++;
    } else {
      readings.removeIf(misfits);
      others++;
    }
  }

  /** Whether the column is plainly text, so that no more values need be looked at. */
  boolean areMany() {
    return strays > 2 * ALWAYS_FEW + others / ONE_IN;
  }

  Optional<String> warning(String table, String column) {
    return strays < others && strays <= ALWAYS_FEW + others / ONE_IN
        ? Optional.of(warning(table, column, readings.iterator().next().type, first))
        : Optional.empty();
  }

  static String warning(String table, String column, Type type, Cell stray) {
    String name = column.matches("\\w+") ? column : '"' + Excerpt.visible(column) + '"';
    return stray.in(column)
        + " is not a "
        + type
        + " as the column's other values are, so the column is read as text; correct the value,"
        + " make it NULL with --with "
        + table
        + ".null="
        + Excerpt.of(stray.value())
        + ", or leave out such rows with --with '"
        + table
        + ".columns="
        + name
        + " "
        + type
        + "' --with "
        + table
        + ".on-error=skip";
  }
}
