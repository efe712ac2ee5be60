package io.dovetail.formats.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.ValueParser;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the cells of each column have been. Numbers that are stored as text stay text unless they
 * stand among real ones, and words such as NA are NULL among anything but text.
 */
final class CellSurvey {
  private static final String TOPIC = "cells";

  /** The kinds of cells that one column has shown. */
  record Seen(@Nullable Type stored, @Nullable Type spelt, boolean missing)
      implements Serializable {
    static final Seen NOTHING = new Seen(null, null, false);

    /** Null if there was no value. */
    @Nullable Type type() {
      if (stored != null) {
        return TypeGuess.widen(spelt, stored);
      }
      if (spelt == Type.DATE || spelt == Type.TIMESTAMP || spelt == Type.TIMESTAMP_NS) {
        return spelt;
      }
      return spelt != null || missing ? Type.VARCHAR : null;
    }

    boolean isMixed() {
      return stored != null && type() == Type.VARCHAR;
    }

    Seen and(Seen other) {
      return new Seen(
          widen(stored, other.stored), widen(spelt, other.spelt), missing || other.missing);
    }

    private static @Nullable Type widen(@Nullable Type known, @Nullable Type seen) {
      return seen == null ? known : TypeGuess.widen(known, seen);
    }
  }

  private final ValueParser parser = new ValueParser(false);
  private final NavigableMap<Integer, Seen> columns;

  /** By column, its first cell of words or of another kind than those above, for a message. */
  private final Map<Integer, String> oddCells = new TreeMap<>();

  CellSurvey(Map<Integer, Seen> known) {
    columns = new TreeMap<>(known);
  }

  static boolean isMissing(CellValue value) {
    byte[] text = value.text().strip().getBytes(UTF_8);
    return new ValueParser(false).isMissing(text, 0, text.length);
  }

  NavigableMap<Integer, Seen> columns() {
    return columns;
  }

  /** The cell that made text of a column's other values, if one did. */
  Optional<String> spoiler(int column) {
    return Optional.ofNullable(oddCells.get(column))
        .filter(cell -> columns.getOrDefault(column, Seen.NOTHING).isMixed());
  }

  /** Whether it changed the type of its column. */
  boolean add(int column, CellValue value, int row, SheetRows sheet) {
    Seen before = columns.getOrDefault(column, Seen.NOTHING);
    if (before.spelt() == Type.VARCHAR && before.stored() != null) {
      return false;
    }
    Seen kind = kindOf(value);
    Seen after = before.and(kind);
    columns.put(column, after);
    boolean spoils = after.isMixed() && !before.isMixed();
    if ((spoils || kind.spelt() == Type.VARCHAR) && !oddCells.containsKey(column)) {
      oddCells.put(column, sheet.place(row, column) + " holds " + Excerpt.of(value.text()));
    }
    return after.type() != before.type();
  }

  /** The survey as options, which {@link #addLearnt} takes in. */
  Map<String, String> corrections() {
    Map<String, String> corrections = new HashMap<>();
    columns.forEach(
        (column, seen) ->
            corrections.put(
                TableOptions.correction(
                    TOPIC,
                    column + " " + seen.stored() + " " + seen.spelt() + " " + seen.missing()),
                oddCells.getOrDefault(column, "")));
    return corrections;
  }

  void addLearnt(TableOptions options) {
    options
        .learnt(TOPIC)
        .forEach(
            (fact, spoiler) -> {
              String[] parts = fact.split(" ", -1);
              int column = Integer.parseInt(parts[0]);
              Seen seen =
                  new Seen(
                      typeNamed(parts[1]), typeNamed(parts[2]), Boolean.parseBoolean(parts[3]));
              columns.merge(column, seen, Seen::and);
              if (!spoiler.isEmpty()) {
                oddCells.putIfAbsent(column, spoiler);
              }
            });
  }

  private static @Nullable Type typeNamed(String name) {
    return name.equals("null") ? null : Type.valueOf(name);
  }

  private Seen kindOf(CellValue value) {
    if (!value.isText()) {
      return new Seen(value.type(), null, false);
    }
    byte[] text = value.text().strip().getBytes(UTF_8);
    if (parser.isMissing(text, 0, text.length)) {
      return new Seen(null, null, true);
    }
    Type spelt = parser.detect(text, 0, text.length);
    // In 1.200 the point may stand between thousands.
    boolean doubtful =
        spelt == Type.DOUBLE && value.text().matches("\\s*-?[1-9]\\d{0,2}\\.\\d{3}\\s*");
    return new Seen(null, doubtful || spelt == Type.GEOMETRY ? Type.VARCHAR : spelt, false);
  }
}
