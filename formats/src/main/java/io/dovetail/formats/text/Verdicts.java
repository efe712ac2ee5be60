package io.dovetail.formats.text;

import io.dovetail.core.data.Type;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.TableOptions;
import java.util.Collection;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the readings that fit each column of a table. Where two would give other values and
 * nothing tells them apart, it chooses neither.
 */
public final class Verdicts {
  private static final Pattern VERSION =
      Pattern.compile("(.*[^a-zA-Z])?(?i:version)|.*[a-z]Version");

  private final String table;
  private final Set<String> retyped;
  private final Conventions conventions;
  private final boolean readsSrids;
  private final boolean showsPoint;
  private final boolean showsComma;

  public Verdicts(String table, Conventions conventions, Collection<TypeGuess> columns) {
    this(table, Set.of(), false, conventions, columns);
  }

  /** Follows the {@link Lessons#retypings} that were taken. */
  public Verdicts(TableOptions options, Conventions conventions, Collection<TypeGuess> columns) {
    this(
        options.tableName(),
        Lessons.retyped(options).keySet(),
        options.get(TableOptions.CRS).isEmpty(),
        conventions,
        columns);
  }

  /** One column's decimal mark counts for the others. */
  private Verdicts(
      String table,
      Set<String> retyped,
      boolean readsSrids,
      Conventions conventions,
      Collection<TypeGuess> columns) {
    this.table = table;
    this.retyped = retyped;
    this.readsSrids = readsSrids;
    this.conventions = conventions;
    this.showsPoint =
        columns.stream()
            .anyMatch(
                guess ->
                    guess.possible().contains(Reading.POINT_NUMBER)
                        && !guess.possible().contains(Reading.COMMA_NUMBER));
    this.showsComma =
        columns.stream()
            .map(TypeGuess::possible)
            .anyMatch(
                possible ->
                    possible.contains(Reading.COMMA_NUMBER)
                        && Collections.disjoint(
                            possible,
                            Set.of(Reading.POINT_NUMBER, Reading.COMMA_WHOLE, Reading.CODE)));
  }

  public TextColumn column(String name, TypeGuess guess) {
    TextColumn column = typed(name, guess);
    return readsSrids && column.type().isSpatial() ? column.withSrid(guess.srid()) : column;
  }

  private TextColumn typed(String name, TypeGuess guess) {
    Type declared = guess.declared();
    TextColumn.Basis basis = basis(name, guess);
    Reading first = likeliest(name, guess);
    if (first == null || !guess.hasValues()) {
      Type type = Objects.requireNonNullElse(declared, Type.VARCHAR);
      return new TextColumn(name, type, givenStyle(type), basis, null);
    }
    Reading chosen =
        first.isOfDates()
            ? dates(first, guess.possible())
            : first.type.isNumeric() ? numbers(first, guess.possible()) : first;
    if (chosen == null) {
      return new TextColumn(
          name,
          Objects.requireNonNullElse(declared, Type.VARCHAR),
          Style.PLAIN,
          basis,
          doubt(name, first, guess));
    }
    Style style =
        declared != null && chosen.style == Style.PLAIN ? givenStyle(declared) : chosen.style;
    return new TextColumn(
        name, Objects.requireNonNullElse(declared, chosen.type), style, basis, null);
  }

  private TextColumn.Basis basis(String name, TypeGuess guess) {
    if (guess.declared() != null) {
      return TextColumn.Basis.DECLARED;
    }
    if (guess.hasValues()) {
      return TextColumn.Basis.DETECTED;
    }
    if (!guess.hasText()) {
      return TextColumn.Basis.NO_VALUES;
    }
    return retyped.contains(name) ? TextColumn.Basis.ALL_MISSING : TextColumn.Basis.NULL_WORDS;
  }

  /** Null for text. */
  private @Nullable Reading likeliest(String name, TypeGuess guess) {
    if (guess.isGeometry()) {
      return Reading.GEOMETRY;
    }
    // Databases write infinity for dates, and Infinity for numbers.
    Cell example = guess.example();
    boolean dates =
        guess.isAllInfinite()
            && (example == null || !example.value().endsWith("Infinity")) != retyped.contains(name);
    Reading first =
        guess.possible().stream()
            .filter(reading -> !dates || reading.isOfDates())
            .findFirst()
            .orElse(null);
    // Only the name tells that 1.10 is not 1.1.
    boolean versions =
        first != null
            && first != Reading.WHOLE
            && first.type.isNumeric()
            && guess.declared() == null
            && VERSION.matcher(name).matches();
    return versions ? null : first;
  }

  private Style givenStyle(Type type) {
    return Objects.requireNonNullElse(
        type.isNumeric() ? conventions.decimal() : conventions.order(), Style.PLAIN);
  }

  private static @Nullable Reading dates(Reading first, Set<Reading> possible) {
    boolean bothOrders =
        first.style == Style.DAY_FIRST && possible.contains(Reading.MONTH_FIRST_TIMESTAMP_NS);
    return bothOrders || first == Reading.SOME_DATE ? null : first;
  }

  private @Nullable Reading numbers(Reading first, Set<Reading> possible) {
    Reading chosen = byDecimalMark(first, possible);
    return chosen != null && mayBeLists(chosen, possible) ? null : chosen;
  }

  private boolean mayBeLists(Reading reading, Set<Reading> possible) {
    return reading.style == Style.POINT
        && possible.contains(Reading.LIST)
        && conventions.decimal() == null;
  }

  private @Nullable Reading byDecimalMark(Reading first, Set<Reading> possible) {
    Reading comma =
        Stream.of(Reading.COMMA_WHOLE, Reading.COMMA_NUMBER)
            .filter(possible::contains)
            .findFirst()
            .orElse(null);
    if (comma == null
        || first == Reading.WHOLE
        || first == Reading.SPACED_WHOLE
        || conventions.decimal() != null) {
      return first;
    }
    char delimiter = conventions.delimiter();
    if (first == comma) {
      // "1,2" between commas may be a list.
      return delimiter != ',' && (comma == Reading.COMMA_NUMBER || delimiter == ';' || showsComma)
          ? comma
          : null;
    }
    if (first == Reading.NUMBER && (delimiter == ',' || (delimiter != ';' && !showsComma))) {
      return first;
    }
    if (showsComma) {
      return showsPoint || delimiter == ',' ? null : comma;
    }
    return showsPoint || delimiter == ',' ? first : null;
  }

  private Doubt doubt(String name, Reading first, TypeGuess guess) {
    String subject = "table " + table + ", column " + Excerpt.visible(name) + ": ";
    Cell example = guess.example();
    String values =
        example == null
            ? "its values"
            : "values such as "
                + Excerpt.of(example.value())
                + (example.place().isEmpty() ? "" : " (" + example.place() + ")");
    String option = "; say which with --with " + table + ".";
    String text = ", or declare the column as VARCHAR in the option columns";
    if (!first.isOfDates()) {
      return new Doubt(
          Type.DOUBLE,
          subject
              + values
              + (mayBeLists(first, guess.possible())
                  ? " do not show whether the comma marks thousands, decimals or the items of a list"
                  : " do not show whether the point or the comma is the decimal mark")
              + option
              + "decimal=point or decimal=comma"
              + text);
    }
    return new Doubt(
        first.type,
        subject
            + values
            + " do not show whether the day or the month comes first"
            + option
            + "date-format=dmy or date-format=mdy"
            + text);
  }
}
