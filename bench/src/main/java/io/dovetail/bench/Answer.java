package io.dovetail.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A query's rows. Their order, the columns' names and the spelling of numbers do not count. */
record Answer(List<List<String>> rows) {
  private static final String FRACTION = "-?[0-9]+\\.[0-9]+";

  Answer {
    rows =
        rows.stream()
            .map(row -> row.stream().map(Answer::canonical).toList())
            .sorted(Comparator.comparing(row -> String.join("\0", row)))
            .toList();
  }

  /** From CSV with a header. */
  static Answer parse(String csv) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setIgnoreEmptyLines(false).get();
    try (CSVParser parser = CSVParser.parse(csv, format)) {
      return new Answer(parser.stream().skip(1).map(row -> row.toList()).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Answer ofRows(String csv) {
    return parse("header\n" + csv);
  }

  /** Fractions may differ from the tenth digit on, as engines divide with different precision. */
  boolean agreesWith(Answer other) {
    List<String> ours = rows.stream().flatMap(List::stream).toList();
    List<String> theirs = other.rows.stream().flatMap(List::stream).toList();
    return rows.size() == other.rows.size()
        && ours.size() == theirs.size()
        && IntStream.range(0, ours.size())
            .allMatch(
                i ->
                    ours.get(i).equals(theirs.get(i))
                        || areCloseFractions(ours.get(i), theirs.get(i)));
  }

  private static boolean areCloseFractions(String one, String other) {
    return one.matches(FRACTION)
        && other.matches(FRACTION)
        && Math.abs(Double.parseDouble(one) / Double.parseDouble(other) - 1) < 1e-9;
  }

  private static String canonical(String field) {
    try {
      return new BigDecimal(field).stripTrailingZeros().toPlainString();
    } catch (NumberFormatException notANumber) {
      return field;
    }
  }

  @Override
  public String toString() {
    return rows.toString();
  }
}
