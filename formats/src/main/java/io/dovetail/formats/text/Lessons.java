package io.dovetail.formats.text;

import io.dovetail.formats.files.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What scans and queries have shown of a table's columns, kept among its options by their names.
 */
public final class Lessons {
  private static final String STRAY = "stray";
  private static final String RETYPED = "retyped";

  private Lessons() {}

  /** The correction that keeps the warning of a value that a scan has found to make text. */
  public static Map<String, String> ofStray(String table, TextColumn column, TypeGuess guess) {
    return guess
        .firstMisfit()
        .map(
            cell ->
                Map.of(
                    TableOptions.correction(STRAY, column.name()),
                    Strays.warning(table, column.name(), column.type(), cell)))
        .orElse(Map.of());
  }

  /** The warnings for the columns that a few values have turned into text. */
  public static List<String> strays(
      TableOptions options, List<TextColumn> columns, List<TypeGuess> guesses) {
    Map<String, String> learnt = options.learnt(STRAY);
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).isDetectedText())
        .mapToObj(
            i ->
                Optional.ofNullable(learnt.get(columns.get(i).name()))
                    .or(
                        () ->
                            guesses
                                .get(i)
                                .strayWarning(options.tableName(), columns.get(i).name())))
        .flatMap(Optional::stream)
        .toList();
  }

  /** As {@link io.dovetail.formats.Table#retypings}. */
  public static Map<Integer, Map<String, String>> retypings(
      TableOptions options, List<TextColumn> columns, List<TypeGuess> guesses) {
    Map<Integer, Map<String, String>> retypings = new TreeMap<>();
    for (int i = 0; i < columns.size(); i++) {
      String name = columns.get(i).name();
      if ((columns.get(i).basis() == TextColumn.Basis.NULL_WORDS || guesses.get(i).isAllInfinite())
          && !retyped(options).containsKey(name)) {
        retypings.put(i, Map.of(TableOptions.correction(RETYPED, name), ""));
      }
    }
    return retypings;
  }

  static Map<String, String> retyped(TableOptions options) {
    return options.learnt(RETYPED);
  }
}
