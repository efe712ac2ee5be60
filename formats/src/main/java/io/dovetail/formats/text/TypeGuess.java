package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Type;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The readings that fit all the values seen of a column. More values only ever rule readings out.
 */
public final class TypeGuess {
  private static final String NO_VALUES = "-";
  private static final String NULL_WORDS = "NA";

  private final EnumSet<Reading> possible = EnumSet.noneOf(Reading.class);
  private final Readers readers;
  private final @Nullable Type declared;
  private long values;
  private long geometries;
  private int srid;
  private boolean hasText;
  private @Nullable Cell example;
  private @Nullable Strays strays;
  private Set<Reading> expected = Set.of();
  private @Nullable Cell firstMisfit;

  /** For a declared type it finds only the style, and passes over values that fit none. */
  public TypeGuess(Readers readers, @Nullable Type declared) {
    this.readers = readers;
    this.declared = declared;
    for (Reading reading : Reading.values()) {
      boolean suits =
          declared == null
              || (declared.isNumeric()
                  ? reading.type.isNumeric()
                  : hasDate(declared) && reading.isOfDates());
      if (suits && readers.allows(reading)) {
        possible.add(reading);
      }
    }
  }

  /** The narrowest type that holds both; null stands for no values. */
  public static Type widen(@Nullable Type known, Type seen) {
    if (known == null || known == seen) {
      return seen;
    }
    if (known.isNumeric() && seen.isNumeric()) {
      return Type.DOUBLE;
    }
    if (!hasDate(known) || !hasDate(seen)) {
      return Type.VARCHAR;
    }
    return known.hasNanos() || seen.hasNanos() ? Type.TIMESTAMP_NS : Type.TIMESTAMP;
  }

  /** Makes it look out for the {@link #firstMisfit}, in a column that so far had this type. */
  public void expect(Type type) {
    expected =
        possible.stream()
            .filter(
                reading -> reading.isOfQuantities() && widen(type, reading.type) != Type.VARCHAR)
            .collect(Collectors.toSet());
  }

  /** Notes a value as it is written, for it is text if nothing else, even if blank. */
  public void noteText(byte[] text, int from, int to) {
    hasText = hasText || !readers.of(Style.PLAIN).isNullText(text, from, to);
  }

  /** Takes in a text without blanks around it. */
  public void add(byte[] text, int from, int to) {
    add(text, from, to, false);
  }

  /** Takes in a string of a format that marks its numbers and booleans as such. */
  public void addQuoted(byte[] text, int from, int to) {
    add(text, from, to, declared == null && !isNotFinite(text, from, to));
  }

  private void add(byte[] text, int from, int to, boolean isString) {
    ValueParser plain = readers.of(Style.PLAIN);
    if (plain.isMissing(text, from, to)) {
      hasText |= from < to && !plain.isNullText(text, from, to);
      return;
    }
    // The common case, which rules nothing more out.
    if (values > 0
        && !isString
        && possible.contains(Reading.WHOLE)
        && text[from] != '-'
        && plain.fits(Type.BIGINT, text, from, to)) {
      values++;
      return;
    }
    srid = srid == 0 ? Srids.of(text, from, to) : srid;
    Predicate<Reading> misfits =
        reading ->
            (isString && (reading.type.isNumeric() || reading == Reading.BOOLEAN))
                || !readers.fits(reading, text, from, to);
    if (declared != null && possible.stream().allMatch(misfits)) {
      return;
    }
    if (declared == null && plain.fits(Type.GEOMETRY, text, from, to)) {
      geometries++;
    }
    if (firstMisfit == null && !expected.isEmpty() && expected.stream().allMatch(misfits)) {
      firstMisfit = readers.cell(text, from, to);
    }
    if (strays != null) {
      strays.add(misfits);
    }
    Set<Reading> before = EnumSet.copyOf(possible);
    if (possible.removeIf(misfits)) {
      example = readers.cell(text, from, to);
      before.removeIf(reading -> !reading.isOfQuantities());
      if (!before.isEmpty() && Collections.disjoint(before, possible)) {
        strays = new Strays(before, values, example);
      }
    }
    values++;
  }

  /** Whether no further value can change the type, or what is said of it. */
  public boolean isText() {
    return possible.isEmpty() && geometries == 0 && (strays == null || strays.areMany());
  }

  public boolean hasValues() {
    return values > 0;
  }

  /** Whether a value was seen that the column cannot take as it is. */
  public boolean contradicts(TextColumn column) {
    return hasValues()
        ? column.awaitsValue()
            || possible.stream()
                .noneMatch(
                    reading ->
                        reading != Reading.SOME_DATE
                            && reading.type == column.type()
                            && reading.style == column.style())
        : hasText && column.basis() == TextColumn.Basis.NO_VALUES;
  }

  /** What has been ruled out, for {@link #learn}. */
  public String fact() {
    return hasValues()
        ? possible.stream().map(Reading::name).collect(Collectors.joining(" "))
        : hasText ? NULL_WORDS : NO_VALUES;
  }

  public void learn(String fact) {
    hasText |= !fact.equals(NO_VALUES);
    if (fact.equals(NO_VALUES) || fact.equals(NULL_WORDS)) {
      return;
    }
    Set<String> names = Set.of(fact.split(" "));
    possible.removeIf(reading -> !names.contains(reading.name()));
    values++;
    geometries += names.contains(Reading.GEOMETRY.name()) ? 1 : 0;
  }

  /** The likeliest type, whatever the doubts; null before the first value. */
  public @Nullable Type type() {
    return values == 0
        ? null
        : isGeometry()
            ? Type.GEOMETRY
            : possible.stream().findFirst().map(reading -> reading.type).orElse(Type.VARCHAR);
  }

  /** Where half are WKT, the others are mistakes and not text. */
  boolean isGeometry() {
    return geometries > 0 && 2 * geometries >= values;
  }

  /** The first that a value had; 0 if none had one. */
  int srid() {
    return srid;
  }

  Set<Reading> possible() {
    return possible;
  }

  @Nullable Type declared() {
    return declared;
  }

  /** Whether a column without values has shown a word for NULL, or blanks. */
  boolean hasText() {
    return hasText;
  }

  /** No other value is both a number and a date. */
  boolean isAllInfinite() {
    return hasValues()
        && possible.stream().anyMatch(Reading::isOfDates)
        && possible.stream().anyMatch(reading -> reading.type.isNumeric());
  }

  /** The last value that ruled a reading out. */
  @Nullable Cell example() {
    return example;
  }

  /** The first value that is not of the kind given to {@link #expect}. */
  Optional<Cell> firstMisfit() {
    return Optional.ofNullable(firstMisfit);
  }

  /** Codes such as 007 are no strays. */
  Optional<String> strayWarning(String table, String column) {
    return strays == null || possible.contains(Reading.CODE) || possible.contains(Reading.ADDRESS)
        ? Optional.empty()
        : strays.warning(table, column);
  }

  /** JSON can write these numbers only as strings. */
  public static boolean isNotFinite(byte[] text, int from, int to) {
    return TemporalParser.infinity(text, from, to) != TemporalParser.INVALID
        || (to - from == "NaN".length() && new String(text, from, to - from, UTF_8).equals("NaN"));
  }

  private static boolean hasDate(Type type) {
    return type == Type.DATE || type.isTimestamp();
  }
}
