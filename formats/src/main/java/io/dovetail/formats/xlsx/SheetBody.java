package io.dovetail.formats.xlsx;

import io.dovetail.core.data.Type;
import io.dovetail.formats.files.TableOptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet below its titles and header, which its first rows tell apart. */
final class SheetBody {
  private static final int FIRST_ROWS = 40;

  private final SheetRows rows;
  private final Deque<SheetRow> ahead = new ArrayDeque<>();
  private final NavigableMap<Integer, String> header = new TreeMap<>();
  private final int titles;
  private final int firstRow;

  /** Whether there is a header is detected unless it is given. */
  SheetBody(SheetRows rows, TableOptions options, Optional<Boolean> hasHeader) {
    this.rows = rows;
    Optional<Integer> skip = options.count("skip");
    List<SheetRow> first = new ArrayList<>();
    SheetRow row;
    while (first.size() < FIRST_ROWS && (row = rows.next()) != null) {
      if (row.number() > skip.orElse(0)) {
        first.add(row);
      }
    }
    titles = skip.isPresent() || first.isEmpty() ? 0 : titles(first);
    List<SheetRow> table = first.subList(titles, first.size());
    ahead.addAll(table);
    firstRow = table.isEmpty() ? 0 : table.get(0).number();
    if (!table.isEmpty() && hasHeader.orElseGet(() -> isHeader(table))) {
      ahead.remove().cells().forEach((column, name) -> header.put(column, name.text().strip()));
    }
  }

  /** The names by their columns; empty if there is no header. */
  NavigableMap<Integer, String> header() {
    return header;
  }

  /** Whether rows with values were taken for titles. */
  boolean hasTitles() {
    return titles > 0;
  }

  /** The number of the header, or else of the first row. */
  int firstRow() {
    return firstRow;
  }

  /** Null at the end. */
  @Nullable SheetRow next() {
    return ahead.isEmpty() ? rows.next() : ahead.remove();
  }

  /**
   * A table begins no later than its first row of the usual width: at the widest row of words, if
   * that is wide enough for a header, and else after the narrow rows of words.
   */
  private static int titles(List<SheetRow> first) {
    int width = first.stream().mapToInt(SheetRow::filled).sorted().toArray()[first.size() * 3 / 4];
    int full = 0;
    while (first.get(full).filled() < width) {
      full++;
    }
    int words = -1;
    for (int i = 0; i <= full; i++) {
      SheetRow row = first.get(i);
      boolean lacksCorner =
          i == full - 1 && row.cells().firstKey() == first.get(full).cells().firstKey() + 1;
      boolean wide = 2 * (row.filled() + (lacksCorner ? 1 : 0)) > width;
      // A header may leave a column unnamed, so a row of words right below one is data.
      boolean belowHeader =
          words >= 0
              && row.number() == first.get(words).number() + 1
              && first.get(words).filled() > 2
              && row.filled() == first.get(words).filled() + 1;
      if (row.isAllText()
          && wide
          && !belowHeader
          && (words < 0 || row.filled() > first.get(words).filled())) {
        words = i;
      }
    }
    int lone = 0;
    while (lone < full
        && (first.get(lone).filled() == 1 || 2 * first.get(lone).filled() <= width)
        && first.get(lone).isAllText()) {
      lone++;
    }
    return words >= 0 ? words : lone;
  }

  /** Words alone, a word or a date above other values, or a run of years. */
  private static boolean isHeader(List<SheetRow> table) {
    SheetRow top = table.get(0);
    if (top.isAllText()) {
      return true;
    }
    List<Long> numbers = new ArrayList<>();
    for (Map.Entry<Integer, CellValue> cell : top.cells().entrySet()) {
      CellValue value = cell.getValue();
      List<Type> below =
          table.stream()
              .skip(1)
              .flatMap(row -> Stream.ofNullable(row.cells().get(cell.getKey())))
              .map(CellValue::type)
              .toList();
      boolean differs =
          value.isText()
              ? !below.contains(Type.VARCHAR) && !CellSurvey.isMissing(value)
              : !value.type().isNumeric() && below.stream().allMatch(Type::isNumeric);
      if (differs && !below.isEmpty()) {
        return true;
      }
      if (value.type() == Type.BIGINT) {
        numbers.add(Long.parseLong(value.text()));
      }
    }
    return numbers.size() >= 2
        && numbers.get(0) >= 1900
        && numbers.get(0) <= 2100
        && IntStream.range(1, numbers.size()).allMatch(i -> numbers.get(i) == numbers.get(0) + i);
  }
}
